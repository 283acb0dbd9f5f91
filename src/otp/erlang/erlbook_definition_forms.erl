%% Makes a module of some definitions, whatever is wrong with them.
-module(erlbook_definition_forms).

-export([parse/3, headers/2, syntax_faults/2, complete/3, compile/3, expand/4]).

-type source() :: erlbook_definition_index:source().
-type forms() :: [erl_parse:abstract_form() | {error, erl_parse:error_info()}].
-type fault() :: #{id := integer(), message := binary()}.

%% Each source has a million line numbers of its own, by which errors find their way back to it.
-define(LINES, 1000000).

%% The preprocessor needs a file, which this writes.
-spec parse(file:filename(), module(), [source()]) -> forms().
parse(File, Module, Sources) ->
    [without_types(Form) || Form <- preprocess(File, Module, Sources), is_needed(Form)].

%% The text of the files that a definition includes.
-spec headers(file:filename(), source()) -> [string()].
headers(File, #{kind := <<"attribute">>} = Source) ->
    Paths = lists:usort([Path || {attribute, _, file, {Path, _}} <- preprocess(File, erlbook_page_0, [Source])]),
    [Text || Path <- Paths -- [File, "definitions"], {ok, Bytes} <- [file:read_file(Path)],
             Text <- [unicode:characters_to_list(Bytes)], is_list(Text)];
headers(_File, _Source) ->
    [].

preprocess(File, Module, Sources) ->
    Text = [io_lib:format("-file(\"definitions\", ~b).~n~ts~n", [Id * ?LINES, Source])
            || #{id := Id, text := Source} <- Sources],
    write(File, Module, Text),
    {ok, Forms} = epp:parse_file(File, [{includes, ["."]}]),
    Forms.

write(File, Module, Text) ->
    ok = prim_file:write_file(File, unicode:characters_to_binary([io_lib:format("-module(~w).~n", [Module]), Text])).

-spec syntax_faults(forms(), [source()]) -> [fault()].
syntax_faults(Forms, Sources) ->
    [fault(Error, Sources) || {error, {_, Reporter, _} = Error} <- Forms, Reporter =/= epp].

%% Adds a stand-in for each function that is `Elsewhere', broken or missing.
-spec complete(forms(), [source()], Elsewhere :: [mfa()]) -> {forms(), [fault()]}.
complete(Forms, Sources, Elsewhere) ->
    {Repaired, Faults} = repair(Forms ++ [forward(Function) || Function <- Elsewhere], Sources, []),
    {Repaired, lists:reverse(Faults)}.

%% What the module lacks is looked for in the `Previous' one, for the sake of ?MODULE at a prompt.
-spec compile(forms(), Previous :: module() | undefined, erlbook_rewrite:names()) -> binary().
compile([Module | Forms], Previous, Names) ->
    PassOn = fun(_) -> io_lib:format("erlang:apply(~w, _1, _2)", [Previous]) end,
    Fallback = [stand_in('$handle_undefined_function', 2, PassOn) || Previous =/= undefined],
    Options = [{parse_transform, erlbook_rewrite}, {erlbook_names, Names}],
    case erlbook_modules:run_compiler(forms, with_header([Module | Forms ++ Fallback]), Options) of
        {ok, {ok, _, Beam}} ->
            Beam;
        _ ->
            StandIns = [broken(Name, Arity) || {function, _, Name, Arity, _} <- Forms],
            {ok, {ok, _, Beam}} = erlbook_modules:run_compiler(forms, with_header([Module | StandIns]), []),
            Beam
    end.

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
            Fault = fault(Error, Sources),
            case lists:partition(fun(Form) -> form_id(Form) =:= Id end, tl(Forms)) of
                {[], _} ->
                    {[hd(Forms) | all_broken(Sources)], [Fault | Faults]};
                {_, Rest} ->
                    StandIns = all_broken([Source || #{id := Its} = Source <- Sources, Its =:= Id]),
                    repair([hd(Forms) | Rest ++ StandIns], Sources, [Fault | Faults])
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

forward({Module, Name, Arity}) ->
    stand_in(Name, Arity, fun(Arguments) -> io_lib:format("~w:~tw(~s)", [Module, Name, Arguments]) end).

all_broken(Sources) ->
    [broken(binary_to_atom(Name), Arity) || #{kind := <<"function">>, name := Name, arity := Arity} <- Sources].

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
-spec expand(string(), file:filename(), module(), [source()]) -> {ok, [erl_scan:token()]} | {error, binary()}.
expand(Command, File, Module, Sources) ->
    Prelude = [[Text, $\n] || #{kind := Kind, text := Text} <- Sources,
                              Kind =:= <<"macro">> orelse Kind =:= <<"attribute">>],
    write(File, Module, [Prelude, "command ", Command, $\n]),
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
