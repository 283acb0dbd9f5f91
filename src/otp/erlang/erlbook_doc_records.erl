%% Makes a module's records usable outside it, for the examples of its documentation.
-module(erlbook_doc_records).

-export([homes/1, for_shell/2, in_defaults/1]).
-export_type([homes/0]).

%% The module of each function that can be called without naming one.
-opaque homes() :: #{{atom(), arity()} => module()}.

-spec homes([tuple()]) -> homes().
homes(Forms) ->
    Own = [{{Name, Arity}, Module} || {attribute, _, module, Module} <- Forms, {function, _, Name, Arity, _} <- Forms],
    maps:from_list(Own ++ [{Function, From} || {attribute, _, import, {From, Imports}} <- Forms, Function <- Imports]).

%% The record without its types, and with the module in each call that a default value makes.
-spec for_shell(erl_parse:abstract_form(), homes()) -> erl_parse:abstract_form().
for_shell({attribute, Anno, record, {Name, Fields}}, Homes) ->
    {attribute, Anno, record, {Name, [qualified(untyped(Field), Homes) || Field <- Fields]}}.

untyped({typed_record_field, Field, _Type}) -> Field;
untyped(Field) -> Field.

qualified({call, Anno, {atom, _, Name} = Function, Arguments}, Homes) when is_map_key({Name, length(Arguments)}, Homes) ->
    Module = {atom, Anno, map_get({Name, length(Arguments)}, Homes)},
    {call, Anno, {remote, Anno, Module, Function}, qualified(Arguments, Homes)};
qualified({'fun', Anno, {function, Name, Arity}}, Homes) when is_map_key({Name, Arity}, Homes) ->
    {'fun', Anno, {function, {atom, Anno, map_get({Name, Arity}, Homes)}, {atom, Anno, Name}, {integer, Anno, Arity}}};
qualified(Node, Homes) when is_tuple(Node) -> list_to_tuple(qualified(tuple_to_list(Node), Homes));
qualified(Nodes, Homes) when is_list(Nodes) -> [qualified(Node, Homes) || Node <- Nodes];
qualified(Leaf, _Homes) -> Leaf.

%% The other records that its default values use.
-spec in_defaults(erl_parse:abstract_form()) -> [atom()].
in_defaults({attribute, _, record, {_, Fields}}) ->
    records([Default || {record_field, _, _, Default} <- lists:map(fun untyped/1, Fields)]).

records({Kind, _, Name, Inner}) when Kind =:= record orelse Kind =:= record_index, is_atom(Name) -> [Name | records(Inner)];
records({Kind, _, Base, Name, Inner}) when Kind =:= record orelse Kind =:= record_field -> [Name | records([Base, Inner])];
records(Node) when is_tuple(Node) -> records(tuple_to_list(Node));
records(Nodes) when is_list(Nodes) -> lists:flatmap(fun records/1, Nodes);
records(_) -> [].
