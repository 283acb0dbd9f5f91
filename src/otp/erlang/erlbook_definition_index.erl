%% Which of a page's definitions depend on which, so that a new one costs only what it touches.
%% A definition depends on all that have a name which it mentions. That errs only towards compiling too much.
-module(erlbook_definition_index).

-export([new/0, key/1, mentions/1, add/3, affected/4, needed/3]).
-export_type([index/0, key/0, keys/0, source/0]).

-type source() :: #{kind := binary(), name := binary(), arity := integer(), text := binary(), id := integer()}.
-type key() :: {Kind :: binary(), Name :: binary(), Arity :: integer()}.
-type keys() :: #{key() => true}.

-record(index, {entries = #{} :: #{key() => {Position :: integer(), source(), Mentions :: [binary()]}},
                by_name = #{} :: #{binary() => keys()},
                by_mention = #{} :: #{binary() => keys()}}).

-opaque index() :: #index{}.

%% Every definition counts as mentioning this name, which attributes have, and forms whose name is not known.
-define(ATTRIBUTES, <<"-">>).
%% Through this macro any function can be called, so all of them have its name too.
-define(ANY_FUNCTION, <<"MODULE">>).

-spec new() -> index().
new() ->
    #index{}.

-spec key(source()) -> key().
key(#{kind := Kind, name := Name, arity := Arity}) ->
    {Kind, Name, Arity}.

%% The atoms and variables in some code, in order.
-spec mentions(unicode:chardata()) -> [binary()].
mentions(Text) ->
    case erl_scan:string(unicode:characters_to_list(Text)) of
        {ok, Tokens, _} -> [atom_to_binary(Name) || {Kind, _, Name} <- Tokens, Kind =:= atom orelse Kind =:= var];
        {error, _, _} -> []
    end.

%% A definition takes the place of its namesake. `Headers' is the text of the files that it includes.
-spec add(source(), Headers :: [string()], index()) -> index().
add(#{text := Text} = Source, Headers, #index{entries = Entries, by_name = ByName, by_mention = ByMention}) ->
    Key = key(Source),
    Mentions = lists:usort([?ATTRIBUTES | mentions(Text)] ++
                           [Name || Header <- Headers, Name <- mentions(Header), Name =/= ?ANY_FUNCTION]),
    {Position, _, _} = maps:get(Key, Entries, {map_size(Entries), none, []}),
    #index{entries = Entries#{Key => {Position, Source, Mentions}},
           by_name = file_under(names(Key), Key, ByName),
           by_mention = file_under(Mentions, Key, ByMention)}.

names({<<"attribute">>, _, _}) -> [?ATTRIBUTES];
names({_, <<>>, _}) -> [?ATTRIBUTES];
names({<<"function">>, Name, _}) -> [Name, ?ANY_FUNCTION];
names({_, Name, _}) -> [Name].

file_under(Names, Key, Table) ->
    lists:foldl(fun(Name, Before) -> Before#{Name => (maps:get(Name, Before, #{}))#{Key => true}} end, Table, Names).

look_up(Names, Table) ->
    [Key || Name <- Names, Key <- maps:keys(maps:get(Name, Table, #{}))].

%% Some changed definitions and all that depend on them, apart from those in `Known'. A change to a function alters the
%% `meaning' of its callers, but not their `validity'.
-spec affected(meaning | validity, [key()], Known :: keys(), index()) -> [key()].
affected(Aspect, Changed, Known, #index{by_mention = ByMention}) ->
    Users = fun({<<"function">>, _, _}) when Aspect =:= validity -> [];
               (Key) when Aspect =:= validity -> look_up(names(Key), ByMention);
               %% All who mention ?MODULE must get the same answer, so they are compiled together.
               (Key) -> look_up([?ANY_FUNCTION | names(Key)], ByMention)
            end,
    reach(Changed, Users, Known).

%% What it takes to compile some definitions, and code with further mentions: the sources, in the order in which they
%% must come, and the functions that are only called. A function may use a record or a macro from further down.
-spec needed([key()], Mentions :: [binary()], index()) -> {[source()], Called :: [{atom(), arity()}]}.
needed(Keys, Mentions, #index{entries = Entries, by_name = ByName}) ->
    Wanted = maps:from_keys(Keys, true),
    IsOnlyCalled = fun(Key) -> element(1, Key) =:= <<"function">> andalso not is_map_key(Key, Wanted) end,
    Used = fun(Key) ->
                   {_, _, Names} = map_get(Key, Entries),
                   [Other || not IsOnlyCalled(Key), Other <- look_up(Names, ByName)]
           end,
    Reached = reach(Keys ++ look_up([?ATTRIBUTES | Mentions], ByName), Used, #{}),
    {Called, Compiled} = lists:partition(IsOnlyCalled, Reached),
    InOrder = lists:sort([map_get(Key, Entries) || Key <- Compiled]),
    {[Source || Kind <- [<<"attribute">>, <<"macro">>, <<"record">>, <<"function">>],
                {_, #{kind := Its} = Source, _} <- InOrder, Its =:= Kind],
     [{binary_to_atom(Name), Arity} || {_, Name, Arity} <- Called]}.

reach([], _Next, _Seen) -> [];
reach([Key | Keys], Next, Seen) when is_map_key(Key, Seen) -> reach(Keys, Next, Seen);
reach([Key | Keys], Next, Seen) -> [Key | reach(Next(Key) ++ Keys, Next, Seen#{Key => true})].
