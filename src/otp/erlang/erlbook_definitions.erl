%% The functions, records and macros that a page defines outside any module.
%% Together they are one hidden module, in which each later definition replaces its namesake.
-module(erlbook_definitions).

-export([new/0, add/4, load/1, names/1, records/1]).
-export_type([definitions/0]).

-record(definitions, {sources = [] :: [source()],
                      %% The sources parsed, with a stand-in for each function that is broken or missing.
                      forms = [] :: [erl_parse:abstract_form()],
                      functions = #{} :: #{{atom(), arity()} => module()},
                      module :: module() | undefined,
                      loaded = true :: boolean(),
                      options = [] :: [compile:option()],
                      file :: string() | undefined}).

-opaque definitions() :: #definitions{}.
-type source() :: #{kind := binary(), name := binary(), arity := integer(), text := binary(), id := integer()}.

-spec new() -> definitions().
new() ->
    #definitions{}.

%% Takes in the forms of one block. If one of them does not parse, the block changes nothing.
-spec add([source()], definitions(), Page :: map(), erlbook_rewrite:names()) -> {map(), definitions()}.
add(Added, #definitions{sources = Earlier} = Old, #{stdout := Stdout}, Names) ->
    Sources = in_order(lists:foldl(fun replace/2, Earlier, Added)),
    Module = list_to_atom("erlbook_page_" ++ integer_to_list(erlang:unique_integer([positive]))),
    %% The preprocessor needs a file. Beside the VM's own, it is out of the examples' sight.
    File = unicode:characters_to_list([Stdout, ".erl"]),
    Parsed = parse(File, Module, Sources),
    case [Error || {error, {_, Reporter, _}} = Error <- Parsed, Reporter =/= epp] of
        [] ->
            {Forms, Broken} = repair(Parsed, Sources, []),
            Functions = maps:from_list([{{binary_to_atom(Name), Arity}, Module}
                                        || #{kind := <<"function">>, name := Name, arity := Arity} <- Sources] ++
                                       [{Function, From} || {attribute, _, import, {From, Imports}} <- Forms,
                                                            Function <- Imports]),
            New = #definitions{sources = Sources, forms = Forms, functions = Functions, module = Module, file = File,
                               loaded = false, options = [{parse_transform, erlbook_rewrite}, {erlbook_names, Names}]},
            {#{kind => defined, parsed => true, faults => lists:reverse(Broken)}, New};
        [{error, Error} | _] ->
            {#{kind => defined, parsed => false, faults => [fault(Error, Sources)]}, Old}
    end.

%% Compiling waits for a prompt, as a page may have many blocks of definitions in a row.
-spec load(definitions()) -> definitions().
load(#definitions{loaded = true} = Definitions) ->
    Definitions;
load(#definitions{forms = Forms, module = Module, options = Options} = Definitions) ->
    Compiled = case compile:forms(with_header(Forms), [return_errors | Options]) of
                   {ok, _, _} = Success -> Success;
                   _ -> compile:forms(with_header([{attribute, 1, module, Module} |
                                                   [broken(Name, Arity) || {function, _, Name, Arity, _} <- Forms]]))
               end,
    {module, _} = code:load_binary(Module, "definitions", element(3, Compiled)),
    Definitions#definitions{loaded = true}.

-spec names(definitions()) -> map().
names(#definitions{sources = []}) ->
    #{};
names(#definitions{functions = Functions} = Definitions) ->
    #{functions => Functions, expand => fun(Text) -> expand(Text, Definitions) end}.

-spec records(definitions()) -> [erl_parse:abstract_form()].
records(#definitions{forms = Forms}) ->
    [erl_parse:map_anno(fun(_) -> erl_anno:new(1) end, Form) || {attribute, _, record, _} = Form <- Forms].

replace(Source, Sources) ->
    Key = fun(Any) -> maps:with([kind, name, arity], Any) end,
    case lists:splitwith(fun(Other) -> Key(Other) =/= Key(Source) end, Sources) of
        {Before, [_Namesake | After]} -> Before ++ [Source | After];
        {_, []} -> Sources ++ [Source]
    end.

%% A function may use a record or a macro that the page gives further down.
in_order(Sources) ->
    [Source || Kind <- [<<"attribute">>, <<"macro">>, <<"record">>, <<"function">>],
               #{kind := Its} = Source <- Sources, Its =:= Kind].

%% Each source has a million line numbers of its own, by which errors find their way back to it.
-define(LINES, 1000000).

parse(File, Module, Sources) ->
    Text = [io_lib:format("-file(\"definitions\", ~b).~n~ts~n", [Id * ?LINES, Source])
            || #{id := Id, text := Source} <- Sources],
    ok = prim_file:write_file(File, unicode:characters_to_binary([io_lib:format("-module(~w).~n", [Module]), Text])),
    {ok, Forms} = epp:parse_file(File, [{includes, ["."]}]),
    [without_types(Form) || Form <- Forms, is_needed(Form)].

is_needed({attribute, _, Kind, _}) -> lists:member(Kind, [module, record, native_record, import, compile]);
is_needed({Kind, _}) -> Kind =:= error;
is_needed(_) -> true.

without_types({attribute, Anno, record, {Name, Fields}}) ->
    Untyped = fun({typed_record_field, Field, _}) -> Field; (Field) -> Field end,
    {attribute, Anno, record, {Name, lists:map(Untyped, Fields)}};
without_types(Form) ->
    Form.

with_header([{attribute, _, module, _} = Module | Forms]) ->
    Defined = [{Name, Arity} || {function, _, Name, Arity, _} <- Forms],
    Imported = [Function || {attribute, _, import, {_, Functions}} <- Forms, Function <- Functions],
    Overridden = [Function || {Name, Arity} = Function <- Defined ++ Imported, erl_internal:bif(Name, Arity)],
    [Module, {attribute, 1, export, Defined}, {attribute, 1, compile, {no_auto_import, Overridden}} | Forms].

%% Puts stand-ins in place of what is missing or broken, until the rest would compile.
repair(Forms, Sources, Faults) ->
    Errors = case erl_lint:module(with_header(Forms)) of
                 {ok, _} -> [];
                 {error, ByFile, _} -> lists:append([InFile || {_, InFile} <- ByFile])
             end,
    Missing = lists:usort([missing_function(Description) || {_, _, Description} <- Errors]) -- [none],
    case {Missing, Errors} of
        {[], []} ->
            {Forms, Faults};
        {[], [{Location, _, _} = Error | _]} ->
            Id = id(Location),
            StandIns = [broken(binary_to_atom(Name), Arity)
                        || #{id := Its, kind := <<"function">>, name := Name, arity := Arity} <- Sources, Its =:= Id],
            Fault = fault(Error, Sources),
            case lists:partition(fun(Form) -> form_id(Form) =:= Id end, tl(Forms)) of
                {[], _} -> {[hd(Forms)], [Fault | Faults]};
                {_, Rest} -> repair([hd(Forms) | Rest ++ StandIns], Sources, [Fault | Faults])
            end;
        _ ->
            [{attribute, _, module, Module} | _] = Forms,
            repair(Forms ++ [missing(Module, Name, Arity) || {Name, Arity} <- Missing], Sources, Faults)
    end.

%% From OTP 28 the error comes with a guess at what was meant.
missing_function({undefined_function, Function}) -> Function;
missing_function({undefined_function, Function, _Guess}) -> Function;
missing_function(_) -> none.

form_id({error, {Location, _, _}}) -> id(Location);
form_id(Form) -> id(erl_anno:location(element(2, Form))).

id({Line, _Column}) -> id(Line);
id(Line) when is_integer(Line) -> Line div ?LINES;
id(_) -> 0.

fault({Location, Reporter, Description}, Sources) ->
    Id = case id(Location) of
             0 -> lists:max([Its || #{id := Its} <- Sources]);
             Known -> Known
         end,
    #{id => Id, message => unicode:characters_to_binary(Reporter:format_error(Description))}.

missing(Module, Name, Arity) ->
    Body = fun(Arguments) ->
                   io_lib:format("erlang:raise(error, undef, [{~tw, ~tw, [~s], []}])", [Module, Name, Arguments])
           end,
    stand_in(Name, Arity, Body).

%% The server hears of the call even if the example catches the exception.
broken(Name, Arity) ->
    Label = unicode:characters_to_binary(io_lib:format("~tw/~b", [Name, Arity])),
    Body = io_lib:format("erlbook_server ! {broken, ~w}, erlang:error(not_compiled)", [Label]),
    stand_in(Name, Arity, fun(_) -> Body end).

stand_in(Name, Arity, Body) ->
    Arguments = lists:join(", ", [[$_ | integer_to_list(N)] || N <- lists:seq(1, Arity)]),
    Source = io_lib:format("~tw(~s) -> ~ts.", [Name, Arguments, Body(Arguments)]),
    {ok, Tokens, _} = erl_scan:string(lists:flatten(Source)),
    {ok, Form} = erl_parse:parse_form(Tokens),
    Form.

%% Expands the macros in a command with the real preprocessor.
expand(Command, #definitions{sources = Sources, module = Module, file = File}) ->
    Prelude = [[Text, $\n] || #{kind := Kind, text := Text} <- Sources,
                              Kind =:= <<"macro">> orelse Kind =:= <<"attribute">>],
    Header = io_lib:format("-module(~w).~n", [Module]),
    ok = prim_file:write_file(File, unicode:characters_to_binary([Header, Prelude, "command ", Command, $\n])),
    {ok, Preprocessor} = epp:open(File, ["."]),
    Last = last_form(Preprocessor, none),
    ok = epp:close(Preprocessor),
    case Last of
        {ok, [_Command | Tokens]} -> {ok, Tokens};
        {error, {_, Reporter, Description}} ->
            {error, unicode:characters_to_binary(["* 1:1: ", Reporter:format_error(Description), $\n])}
    end.

last_form(Preprocessor, Last) ->
    case epp:scan_erl_form(Preprocessor) of
        {eof, _} -> Last;
        Form -> last_form(Preprocessor, Form)
    end.
