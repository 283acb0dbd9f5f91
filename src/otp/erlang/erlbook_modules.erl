%% Saves, compiles and loads the modules of a page, as c/1 would.
-module(erlbook_modules).

-export([compile/2, load/2, exists/1, run_compiler/3, warm_up/1]).

-spec compile(Step :: map(), erlbook_rewrite:names()) -> {map(), erlbook_rewrite:names()}.
compile(#{name := Name, source := Source, keep := Keep} = Step, Names) ->
    File = unicode:characters_to_list([Name, ".erl"]),
    ok = save(File, Source),
    WithAlias = with_alias(binary_to_atom(Name), Names),
    case compile_file(File, renaming(WithAlias)) of
        {ok, _, _, _} when not Keep ->
            {#{kind => compiled, errors => []}, Names};
        {ok, Module, Beam, Warnings} ->
            IsAliased = atom_to_binary(Module) =/= Name,
            IsAliased orelse save(filename:rootname(File) ++ ".beam", Beam),
            Waits = maps:get(reloaded, Step) andalso erlang:module_loaded(Module) andalso not IsAliased,
            Errors = case Waits of
                         true -> [];
                         false -> install(Module, Beam) ++ try_benchmarks(Step, Module)
                     end,
            {#{kind => compiled, errors => Errors, beam => {bytes, Beam}, aliased => IsAliased,
               warnings => messages([Each || is_map_key(warns, Step), Each <- Warnings])}, WithAlias};
        %% With warnings_as_errors, they are still given as warnings.
        {error, [], Warnings} ->
            {#{kind => compiled, errors => messages(Warnings)}, Names};
        {error, Errors, _Warnings} ->
            {#{kind => compiled, errors => messages(Errors)}, Names}
    end.

compile_file(File, Options) ->
    BenchHeader = {i, filename:dirname(code:which(?MODULE))},
    case run_compiler(file, File, [BenchHeader, return_warnings | Options]) of
        {ok, Result} when Result =/= error -> Result;
        Reason -> {error, [{File, [{none, compile, {crash, compile, Reason, []}}]}], []}
    end.

%% Calls compile:file/2 or compile:forms/2. The compiler's own process would start with a tiny heap, and be traced.
-spec run_compiler(file | forms, term(), [compile:option()]) -> {ok, Result :: term()} | (Crash :: term()).
run_compiler(Function, Input, Options) ->
    Compile = fun() ->
                      receive go -> ok end,
                      exit({ok, compile:Function(Input, [binary, return_errors, no_spawn_compiler_process | Options])})
              end,
    {Pid, Monitor} = spawn_opt(Compile, [monitor, {min_heap_size, 100000}]),
    erlang:trace(Pid, false, [all]),
    Pid ! go,
    receive {'DOWN', Monitor, _, _, Reason} -> Reason end.

%% Loads a module that another VM of the page has compiled.
-spec load(Step :: map(), erlbook_rewrite:names()) -> erlbook_rewrite:names().
load(#{name := Name, beam := Beam} = Step, Names) ->
    #{aliases := Aliases} = WithAlias = with_alias(binary_to_atom(Name), Names),
    Module = binary_to_atom(Name),
    IsReloaded = is_alive() andalso lists:member(maps:get(reloadedOn, Step, none), [<<"*">>, atom_to_binary(node())]),
    Waits = IsReloaded andalso erlang:module_loaded(Module) andalso not is_map_key(Module, Aliases),
    _ = Waits orelse install(maps:get(Module, Aliases, Module), Beam),
    WithAlias.

-spec exists(Name :: binary()) -> boolean().
exists(Name) ->
    code:which(binary_to_atom(Name)) =/= non_existing.

%% Loads the compiler and the shell, which would otherwise happen within the time of some example.
-spec warm_up(term()) -> true.
warm_up(_) ->
    Function = {function, 1, f, 1, [{clause, 1, [{var, 1, 'X'}], [], [{op, 1, '-', {var, 1, 'X'}}]}]},
    {ok, _, _} = compile:forms([{attribute, 1, module, warm_up}, {attribute, 1, export, [{f, 1}]}, Function]),
    _ = code:ensure_modules_loaded([shell, epp, erl_eval, erl_error, erl_pp, io_lib_pretty]),
    true.

%% The errors of the compiler, the linter or the preprocessor, as the wire has them.
messages(ErrorsByFile) ->
    [#{file => unicode:characters_to_binary(File), line => line(Location),
       message => unicode:characters_to_binary(Module:format_error(Description))}
     || {File, Errors} <- ErrorsByFile, {Location, Module, Description} <- Errors].

line({Line, _Column}) -> Line;
line(Line) when is_integer(Line) -> Line;
line(_) -> 0.

%% An example may have left a link of this name, which must not be written through.
save(File, Content) ->
    _ = prim_file:delete(File),
    prim_file:write_file(File, Content).

%% The shell, the compiler and this server would break if a module of theirs were replaced.
%% So the page's namesake of one is loaded under another name.
with_alias(Module, #{aliases := Aliases} = Names) ->
    case is_reserved(Module) of
        true -> Names#{aliases := Aliases#{Module => list_to_atom(atom_to_list(Module) ++ "@erlbook_page")}};
        false -> Names
    end.

is_reserved(Module) ->
    is_map_key(atom_to_binary(Module), reserved()).

reserved() ->
    case get(reserved) of
        undefined ->
            Folders = [filename:dirname(code:which(?MODULE)) |
                       [filename:join(code:lib_dir(App), "ebin") || App <- [kernel, stdlib, compiler]]],
            Names = [filename:rootname(File) || Folder <- Folders, File <- element(2, prim_file:list_dir(Folder))],
            put(reserved, maps:from_keys([list_to_binary(Name) || Name <- Names] ++
                                         [atom_to_binary(Module) || Module <- erlang:pre_loaded()], true)),
            reserved();
        Reserved ->
            Reserved
    end.

renaming(#{aliases := Aliases}) when map_size(Aliases) =:= 0 -> [];
renaming(Names) -> [{parse_transform, erlbook_rewrite}, {erlbook_names, Names}].

install(Module, Beam) ->
    erlang:check_old_code(Module) andalso code:purge(Module),
    case code:load_binary(Module, filename:absname(atom_to_list(Module) ++ ".beam"), Beam) of
        {module, _} -> [];
        {error, Reason} -> [failure(io_lib:format("the module cannot be loaded: ~tp", [Reason]))]
    end.

try_benchmarks(#{bench := true}, Module) ->
    case erlbook_capture:call(erlbook_bench, try_once, Module) of
        #{kind := returned, value := Faults} -> [failure(Fault) || Fault <- Faults];
        #{message := Message} -> [failure(Message)]
    end;
try_benchmarks(_Step, _Module) ->
    [].

failure(Message) ->
    #{file => <<>>, line => 0, message => unicode:characters_to_binary(Message)}.
