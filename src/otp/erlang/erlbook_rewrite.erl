%% Rewrites code so that names mean what they mean on the page: its definitions and macros,
%% its modules that had to be loaded under another name, and the numbers in v/1 and e/1.
-module(erlbook_rewrite).

-export([no_names/0, command/2, replaced_by/2, without/2, record_command/2, parse_transform/2]).
-export_type([names/0]).

-type names() :: #{aliases := #{module() => module()},
                   functions => #{{atom(), arity()} => module()},
                   expand => fun((string()) -> {ok, [erl_scan:token()]} | {error, binary()}),
                   history => {Next :: integer(), [{OnPage :: integer(), InShell :: integer()}]}}.

-spec no_names() -> names().
no_names() ->
    #{aliases => #{}}.

%% The text to type for a command. Unless something in it has to change, that is the author's own.
-spec command(binary(), names()) -> {ok, string()} | {error, binary()}.
command(Command, Names) ->
    Text = unicode:characters_to_list(Command),
    case may_change(Text, Names) andalso erl_scan:string(Text, {1, 1}, [text]) of
        {ok, Tokens, _} ->
            case is_map_key(expand, Names) andalso lists:keymember('?', 1, Tokens) of
                true -> expanded(Text, Names);
                false -> {ok, rewritten(Tokens, Names, Text)}
            end;
        _ ->
            {ok, Text}
    end.

may_change(_Text, #{aliases := Aliases} = Names) when map_size(Aliases) > 0; is_map_key(functions, Names) -> true;
may_change(Text, _Names) -> mentions_history(Text, $\s).

mentions_history([Name, Next | _], Before) when Name =:= $v orelse Name =:= $e, Next =:= $( orelse Next =:= $\s,
                                                Before < $a orelse Before > $z -> true;
mentions_history([Char | Text], _Before) -> mentions_history(Text, Char);
mentions_history([], _Before) -> false.

expanded(Text, #{expand := Expand} = Names) ->
    case Expand(Text) of
        {ok, Tokens} -> {ok, rewritten(Tokens, Names, lists:flatten([[spell(Token), $\s] || Token <- Tokens]))};
        Error -> Error
    end.

spell({dot, _}) -> ".";
spell({var, _, Name}) -> atom_to_list(Name);
spell({string, _, String}) -> io_lib:write_string(String);
spell({sigil_prefix, _, Prefix}) -> [$~ | atom_to_list(Prefix)];
spell({_, _, Literal}) -> io_lib:format("~tw", [Literal]);
spell({Symbol, _}) -> atom_to_list(Symbol).

rewritten(Tokens, Names, Unchanged) ->
    case erl_eval:extended_parse_exprs(Tokens) of
        {ok, Expressions} ->
            case walk(Expressions, Names) of
                Expressions -> Unchanged;
                Changed -> print(Changed)
            end;
        {error, _} ->
            case erl_parse:parse_form(Tokens) of
                {ok, {function, _, _, _, _} = Function} ->
                    lists:flatten(erl_pp:function(walk(Function, Names), [{encoding, unicode}]));
                _ ->
                    Unchanged
            end
    end.

%% From OTP 26 a prompt may define a function. This gives the definition of the page's that it replaces, if any.
-spec replaced_by(binary(), names()) -> [{{atom(), arity()}, module()}].
replaced_by(Command, #{functions := Functions}) ->
    [{{Name, Arity}, Module} || {ok, Tokens, _} <- [erl_scan:string(unicode:characters_to_list(Command))],
                                {ok, {function, _, Name, Arity, _}} <- [erl_parse:parse_form(Tokens)],
                                {ok, Module} <- [maps:find({Name, Arity}, Functions)]];
replaced_by(_Command, _Names) ->
    [].

-spec without([{{atom(), arity()}, module()}], names()) -> names().
without([_ | _] = Replaced, #{functions := Functions} = Names) ->
    Names#{functions := maps:from_list(maps:to_list(Functions) -- Replaced)};
without(_Replaced, Names) ->
    Names.

print(Expressions) ->
    lists:flatten([erl_pp:exprs(Expressions, [{encoding, unicode}]), " ."]).

%% The rd/2 call that declares a record.
-spec record_command(erl_parse:abstract_form(), names()) -> string().
record_command({attribute, Anno, record, {Name, Fields}}, Names) ->
    Field = fun({record_field, _, Key}) -> Key;
               ({record_field, _, Key, Default}) -> {match, Anno, Key, walk(Default, Names)}
            end,
    print([{call, Anno, {atom, Anno, rd}, [{atom, Anno, Name}, {tuple, Anno, lists:map(Field, Fields)}]}]).

-spec parse_transform([erl_parse:abstract_form()], [compile:option()]) -> [erl_parse:abstract_form()].
parse_transform(Forms, Options) ->
    walk(Forms, proplists:get_value(erlbook_names, Options)).

%% Guards and patterns can call nothing of the page's.
walk({clause, Anno, Patterns, Guards, Body}, Names) ->
    {clause, Anno, Patterns, Guards, walk(Body, Names)};
walk({call, _, {atom, _, f}, []} = Forget, #{history := _}) ->
    Forget;
walk({call, _, {atom, _, f}, [{var, _, _}]} = Forget, #{history := _}) ->
    Forget;
walk({call, Anno, {atom, _, Name} = Function, Arguments}, Names) ->
    case defining_module(Name, length(Arguments), Names) of
        undefined -> {call, Anno, Function, arguments(Name, walk(Arguments, Names), Names)};
        Module -> {call, Anno, {remote, Anno, {atom, Anno, Module}, Function}, walk(Arguments, Names)}
    end;
walk({'fun', Anno, {function, Name, Arity}} = Fun, Names) ->
    case defining_module(Name, Arity, Names) of
        undefined ->
            Fun;
        Module ->
            Parameters = [{var, Anno, list_to_atom("Argument@" ++ integer_to_list(N))} || N <- lists:seq(1, Arity)],
            Call = {call, Anno, {remote, Anno, {atom, Anno, Module}, {atom, Anno, Name}}, Parameters},
            {'fun', Anno, {clauses, [{clause, Anno, Parameters, [], [Call]}]}}
    end;
walk({'fun', Anno, {function, Module, Name, Arity}}, Names) ->
    {'fun', Anno, {function, aliased(Module, Names), Name, Arity}};
walk({remote, Anno, Module, Function}, Names) ->
    {remote, Anno, aliased(walk(Module, Names), Names), walk(Function, Names)};
walk({attribute, Anno, module, Module}, #{aliases := Aliases}) ->
    {attribute, Anno, module, maps:get(Module, Aliases, Module)};
walk({attribute, Anno, import, {Module, Functions}}, #{aliases := Aliases}) ->
    {attribute, Anno, import, {maps:get(Module, Aliases, Module), Functions}};
walk({attribute, _, Kind, _} = Attribute, _Names) when Kind =/= record ->
    Attribute;
walk(Node, Names) when is_tuple(Node) ->
    list_to_tuple(walk(tuple_to_list(Node), Names));
walk([Node | Nodes], Names) ->
    [walk(Node, Names) | walk(Nodes, Names)];
walk(Leaf, _Names) ->
    Leaf.

defining_module(Name, Arity, Names) ->
    maps:get({Name, Arity}, maps:get(functions, Names, #{}), undefined).

arguments(Name, [{integer, Anno, OnPage}], #{history := {Next, History}}) when Name =:= v; Name =:= e ->
    %% A number that the page does not have must not reach a command that the shell has.
    Missing = case OnPage < Next of true -> 0; false -> OnPage end,
    [{integer, Anno, proplists:get_value(OnPage, History, Missing)}];
arguments(Name, [{op, Anno, '-', {integer, _, Back}}], #{history := {_, History}})
  when Name =:= v orelse Name =:= e, Back > 0, Back =< length(History) ->
    [{integer, Anno, element(2, lists:nth(Back, History))}];
arguments(Name, [Module, Function, Arguments], Names)
  when Name =:= apply; Name =:= spawn; Name =:= spawn_link; Name =:= spawn_monitor ->
    [aliased(Module, Names), Function, Arguments];
arguments(_Name, Arguments, _Names) ->
    Arguments.

aliased({atom, Anno, Module}, #{aliases := Aliases}) -> {atom, Anno, maps:get(Module, Aliases, Module)};
aliased(Expression, _Names) -> Expression.
