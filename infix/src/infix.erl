%% @doc A parse transform that lets any function of two arguments stand between them.
%%
%% A module opts in with `-compile({parse_transform, infix}).' and may then write:
%%
%% <ul>
%% <li>`A /f/ B' for `f(A, B)', and `A /m:f/ B' for `m:f(A, B)';</li>
%% <li>`A *m* B' for `m:append(A, B)', where `m' is a {@link monoid};</li>
%% <li>`_' for either operand or both, to get a fun that takes what is missing.</li>
%% </ul>
%%
%% The forms bind like `*' and `/', and are read from left to right.
%%
%% ```
%% 1> 1 /lists:seq/ 4.
%% [1,2,3,4]
%% 2> _ /max/ 0 /lists:map/ [-300, 300].
%% [0,300]
%% '''
-module(infix).

-export([parse_transform/2, expression/1]).

-define(IS_PRODUCT(Op),
        (Op =:= '*' orelse Op =:= '/' orelse Op =:= 'div' orelse
         Op =:= 'rem' orelse Op =:= 'band' orelse Op =:= 'and')).

%% @doc Rewrites the infix forms in a module's functions and record defaults as plain calls.
%% The compiler calls this.
-spec parse_transform(Forms, Options) -> Forms when
      Forms :: [erl_parse:abstract_form() | erl_parse:form_info()],
      Options :: [compile:option()].
parse_transform(Forms, _Options) ->
    [form(Form) || Form <- Forms].

%% @doc Rewrites the infix forms in one parsed expression, for tools that evaluate Erlang.
%%
%% ```
%% 1> {ok, Tokens, _} = erl_scan:string("3 /max/ 4."),
%%    {ok, [Parsed]} = erl_parse:parse_exprs(Tokens), ok.
%% ok
%% 2> lists:flatten(erl_pp:expr(infix:expression(Parsed))).
%% "max(3, 4)"
%% '''
-spec expression(Expression) -> Expression when Expression :: erl_parse:abstract_expr().
expression(Expression) ->
    rewrite(Expression).

form({function, _, _, _, _} = Function) -> rewrite(Function);
form({attribute, _, Kind, _} = Record) when Kind =:= record; Kind =:= native_record -> rewrite(Record);
form(Other) -> Other.

rewrite({op, _, Op, _, _} = Product) when ?IS_PRODUCT(Op) ->
    {First, Steps} = flatten(Product, []),
    read(rewrite(First), Steps);
rewrite(Node) when is_tuple(Node) ->
    list_to_tuple(rewrite(tuple_to_list(Node)));
rewrite([Node | Nodes]) ->
    [rewrite(Node) | rewrite(Nodes)];
rewrite(Leaf) ->
    Leaf.

%% The parser nests a product from the left. Only as a flat row can it be read in the order of writing.
flatten({op, Anno, Op, Left, Right}, Steps) when ?IS_PRODUCT(Op) ->
    flatten(Left, [{Op, Anno, Right} | Steps]);
flatten(First, Steps) ->
    {First, Steps}.

read(Left, [{Op, Anno, Operand} | Steps]) ->
    case {callee(Op, Operand), Steps} of
        {{ok, Callee}, [{Op, _, Right} | Rest]} -> read(call(Anno, Callee, Left, rewrite(Right)), Rest);
        _ -> read({op, Anno, Op, Left, rewrite(Operand)}, Steps)
    end;
read(Result, []) ->
    Result.

callee('/', {atom, _, _} = Name) -> {ok, Name};
callee('/', {remote, _, _, _} = Name) -> {ok, rewrite(Name)};
callee('*', {atom, Anno, _} = Monoid) -> {ok, {remote, Anno, Monoid, {atom, Anno, append}}};
callee(_, _) -> none.

call(Anno, Callee, Left, Right) ->
    Arguments = [fill(Left, "Left", Right), fill(Right, "Right", Left)],
    Call = {call, Anno, Callee, Arguments},
    case [Argument || {{var, _, '_'}, Argument} <- lists:zip([Left, Right], Arguments)] of
        [] -> Call;
        Parameters -> {'fun', Anno, {clauses, [{clause, Anno, Parameters, [], [Call]}]}}
    end.

%% No variable in source text has a space in its name, so the parameter captures none of them.
%% The hash keeps it from being shadowed by a fun in the other operand, which would be a warning.
fill({var, Anno, '_'}, Side, Other) ->
    {var, Anno, list_to_atom(lists:concat([Side, " ", erlang:phash2(Other)]))};
fill(Operand, _Side, _Other) ->
    Operand.
