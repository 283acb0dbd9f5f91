import { setUpCodeBlocks } from './code-blocks.ts';
import { setUpCopy } from './copy.ts';
import { setUpNavigation } from './navigation.ts';
import { setUpOperators } from './operators.ts';
import { setUpPreferences } from './preferences.ts';
import { setUpSearch } from './search-button.ts';
import { setUpTabs } from './tabs.ts';
import { setUpVersions } from './versions.ts';

setUpPreferences();
setUpTabs();
setUpNavigation();
setUpOperators();
setUpCopy();
setUpCodeBlocks();
setUpSearch();
setUpVersions();
