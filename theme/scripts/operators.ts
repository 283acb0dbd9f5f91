import { all, closest, create } from './dom.ts';

/** Wraps a stretch of an element's text in marks, but not the prompts in it. */
function mark(code: Element, start: number, end: number): void {
  const walker = document.createTreeWalker(code, NodeFilter.SHOW_TEXT);
  const ranges: Range[] = [];
  for (
    let at = 0, node = walker.nextNode();
    node instanceof Text && at < end;
    at += node.length, node = walker.nextNode()
  ) {
    if (at + node.length <= start || node.parentElement?.matches('.prompt')) continue;
    const range = new Range();
    range.setStart(node, Math.max(0, start - at));
    range.setEnd(node, Math.min(node.length, end - at));
    ranges.push(range);
  }
  for (const range of ranges) range.surroundContents(create('mark', { class: 'operand' }));
}

const tooltip = create('div', { class: 'call', role: 'tooltip', id: 'erlbook:call' });
let shown: HTMLElement | null = null;

function hide(): void {
  const code = shown?.closest('code');
  for (const operand of code ? all('.operand', code) : []) operand.replaceWith(...operand.childNodes);
  code?.normalize();
  shown?.removeAttribute('aria-describedby');
  tooltip.remove();
  shown = null;
}

function show(operator: HTMLElement | null): void {
  if (operator === shown) return;
  hide();
  const code = operator?.closest('code');
  if (!operator || !code) return;
  shown = operator;
  for (const range of operator.dataset.operands?.split(' ') ?? [])
    mark(code, ...(range.split('-').map(Number) as [number, number]));

  tooltip.textContent = operator.dataset.call ?? '';
  tooltip.style.left = '0';
  (operator.closest('main') ?? document.body).append(tooltip);
  operator.setAttribute('aria-describedby', tooltip.id);
  const { left, width, top } = operator.getBoundingClientRect();
  const centred = left + (width - tooltip.offsetWidth) / 2;
  tooltip.style.left = `${scrollX + Math.max(8, Math.min(centred, document.documentElement.clientWidth - tooltip.offsetWidth - 8))}px`;
  tooltip.style.top = `${scrollY + top - tooltip.offsetHeight - 6}px`;
}

/** Pointing at an infix operator, or focusing it, shows the call that it means and marks its operands. */
export function setUpOperators(): void {
  const operatorAt = (event: Event): HTMLElement | null => closest(event, '.infix[data-call]');
  document.addEventListener('pointerover', (event) => {
    // Marking splits text nodes, which would spoil a selection that is being dragged.
    const isDragging = event.pointerType === 'mouse' && event.buttons > 0;
    if (!isDragging && (operatorAt(event) || shown !== document.activeElement)) show(operatorAt(event));
  });
  document.addEventListener('focusin', (event) => show(operatorAt(event)));
  document.addEventListener('focusout', hide);
  document.addEventListener('keydown', ({ key }) => key === 'Escape' && hide());
}
