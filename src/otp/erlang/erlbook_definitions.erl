%% The functions, records and macros that a page defines outside any module. They act as one module, in which each later
%% definition replaces its namesake. In fact each prompt gets a hidden module of just what has changed since the last.
-module(erlbook_definitions).

-export([new/0, add/4, load/1, names/1, records/1]).
-export_type([definitions/0]).

-record(definitions, {index = erlbook_definition_index:new() :: erlbook_definition_index:index(),
                      functions = #{} :: #{{atom(), arity()} => module()},
                      records = [] :: [{atom(), erl_parse:abstract_form()}],
                      %% The newest module, and the last one that is loaded.
                      module :: module() | undefined,
                      loaded :: module() | undefined,
                      %% What the newest module is going to hold.
                      pending = #{} :: erlbook_definition_index:keys(),
                      %% The definitions that were checked last, which spares parsing them again.
                      checked :: {[erlbook_definition_index:key()], [erl_parse:abstract_form()]} | undefined,
                      names :: erlbook_rewrite:names() | undefined,
                      file :: string() | undefined}).

-opaque definitions() :: #definitions{}.

-spec new() -> definitions().
new() ->
    #definitions{}.

%% Takes in the forms of one block. If one of them does not parse, the block changes nothing.
-spec add([erlbook_definition_index:source()], definitions(), Page :: map(), erlbook_rewrite:names()) ->
          {map(), definitions()}.
add(Added, Old, #{stdout := Stdout}, Names) ->
    %% Beside the VM's own file, this one is out of the examples' sight.
    File = unicode:characters_to_list([Stdout, ".erl"]),
    New = with_sources(Added, Old#definitions{file = File, names = Names}),
    #definitions{index = Index, module = Module} = New,
    Keys = lists:sort(erlbook_definition_index:affected(validity, keys(Added), #{}, Index)),
    {Sources, Called} = erlbook_definition_index:needed(Keys, [], Index),
    Parsed = erlbook_definition_forms:parse(File, Module, Sources),
    case erlbook_definition_forms:syntax_faults(Parsed, Sources) of
        [] ->
            {Forms, Faults} = erlbook_definition_forms:complete(Parsed, Sources, located(Called, New)),
            {#{kind => defined, parsed => true, faults => Faults},
             with_forms(Forms, Sources, New#definitions{checked = {Keys, Forms}})};
        [Fault | _] ->
            {#{kind => defined, parsed => false, faults => [Fault]}, Old}
    end.

%% Compiling waits for a prompt, as a page may have many blocks of definitions in a row.
-spec load(definitions()) -> definitions().
load(#definitions{module = Module, loaded = Module} = Definitions) ->
    Definitions;
load(#definitions{module = Module, loaded = Previous, pending = Pending, names = Names} = Definitions) ->
    Beam = erlbook_definition_forms:compile(forms(lists:sort(maps:keys(Pending)), Definitions), Previous, Names),
    {module, _} = code:load_binary(Module, "definitions", Beam),
    Definitions#definitions{loaded = Module, pending = #{}}.

-spec names(definitions()) -> map().
names(#definitions{module = undefined}) ->
    #{};
names(#definitions{index = Index, functions = Functions, module = Module, file = File}) ->
    Expand = fun(Command) ->
                     Mentions = erlbook_definition_index:mentions(Command),
                     {Sources, _} = erlbook_definition_index:needed([], Mentions, Index),
                     erlbook_definition_forms:expand(Command, File, Module, Sources)
             end,
    #{functions => Functions, expand => Expand}.

-spec records(definitions()) -> [{atom(), erl_parse:abstract_form()}].
records(#definitions{records = Records}) ->
    Records.

keys(Sources) ->
    lists:map(fun erlbook_definition_index:key/1, Sources).

with_sources(Added, #definitions{module = Module, loaded = Module} = Definitions) ->
    %% A fun names its module, so that has the same name on every node.
    Next = list_to_atom("erlbook_page_" ++ integer_to_list(lists:max([0 | [Id || #{id := Id} <- Added]]))),
    with_sources(Added, Definitions#definitions{module = Next});
with_sources(Added, Definitions) ->
    #definitions{functions = Functions, module = Module, pending = Pending, file = File} = Definitions,
    Add = fun(Source, Before) ->
                  erlbook_definition_index:add(Source, erlbook_definition_forms:headers(File, Source), Before)
          end,
    Index = lists:foldl(Add, Definitions#definitions.index, Added),
    Stale = erlbook_definition_index:affected(meaning, keys(Added), maps:without(keys(Added), Pending), Index),
    Moved = maps:from_keys([{binary_to_atom(Name), Arity} || {<<"function">>, Name, Arity} <- Stale], Module),
    Definitions#definitions{index = Index, functions = maps:merge(Functions, Moved),
                            pending = maps:merge(Pending, maps:from_keys(Stale, true))}.

%% Imports and records may come from a header, so only the parsed forms tell them.
with_forms(Forms, Sources, #definitions{functions = Functions, records = Earlier} = Definitions) ->
    Imports = maps:from_list([{Function, From} || {attribute, _, import, {From, Imported}} <- Forms,
                                                  Function <- Imported]),
    Records = [{Name, erl_parse:map_anno(fun(_) -> erl_anno:new(1) end, Form)}
               || {attribute, _, record, {Name, _}} = Form <- Forms],
    Broken = [binary_to_atom(Name) || #{kind := <<"record">>, name := Name} <- Sources] --
        [Name || {Name, _} <- Records],
    Sound = lists:foldl(fun(Name, Before) -> lists:keydelete(Name, 1, Before) end, Earlier, Broken),
    Kept = lists:foldl(fun({Name, _} = Record, Before) -> lists:keystore(Name, 1, Before, Record) end, Sound, Records),
    Definitions#definitions{functions = maps:merge(Functions, Imports), records = Kept}.

forms(Keys, #definitions{checked = {Keys, Forms}}) ->
    Forms;
forms(Keys, #definitions{index = Index, module = Module, file = File} = Definitions) ->
    {Sources, Called} = erlbook_definition_index:needed(Keys, [], Index),
    Parsed = erlbook_definition_forms:parse(File, Module, Sources),
    element(1, erlbook_definition_forms:complete(Parsed, Sources, located(Called, Definitions))).

located(Called, #definitions{functions = Functions}) ->
    [{map_get(Function, Functions), Name, Arity} || {Name, Arity} = Function <- Called].
