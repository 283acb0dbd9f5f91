%% Keeps one page from seeing another. Processes and modules can be taken away again;
%% for the rest of a VM's state this only tells whether it has changed, and a changed VM is replaced.
-module(erlbook_isolation).

-export([baseline/0, other_processes/2, kill/1, end_processes/1, restore/1, shut_down/1]).
-export_type([baseline/0]).

-record(baseline, {processes :: #{pid() => true},
                   modules :: #{module() => Md5 :: binary()},
                   folder :: file:filename(),
                   names :: term(),
                   state :: term()}).

-opaque baseline() :: #baseline{}.

-spec baseline() -> baseline().
baseline() ->
    ok = code:stick_dir(filename:dirname(code:which(?MODULE))),
    {ok, Folder} = file:get_cwd(),
    Known = maps:from_keys(processes(), true),
    #baseline{processes = Known, modules = modules(), folder = Folder, names = names(), state = state(Known)}.

%% The processes that examples have started. Counting is cheap and listing is not.
-spec other_processes(baseline(), Own :: [pid()]) -> [pid()].
other_processes(#baseline{processes = Known}, Own) ->
    case erlang:system_info(process_count) =:= map_size(Known) + length(Own) of
        true -> [];
        false -> [Pid || Pid <- processes() -- Own, not is_map_key(Pid, Known)]
    end.

%% Ends what a shell has started, and returns whether its processes, names and tables are all gone.
-spec end_processes(baseline()) -> boolean().
end_processes(#baseline{processes = Known, names = Names} = Baseline) ->
    kill_others(Baseline, 10) andalso lists:all(fun is_process_alive/1, maps:keys(Known)) andalso names() =:= Names.

%% Undoes what a page has done, and returns whether the VM is as it was.
-spec restore(baseline()) -> boolean().
restore(#baseline{processes = Known, modules = Modules, folder = Folder, state = State} = Baseline) ->
    end_processes(Baseline) andalso file:set_cwd(Folder) =:= ok andalso unload(Modules) andalso
        state(Known) =:= State.

%% Returns once init:stop/0 has stopped the applications, and closed the tables and logs that are on disk.
-spec shut_down([]) -> ok.
shut_down([]) ->
    Monitor = monitor(process, kernel_safe_sup),
    init:stop(),
    receive {'DOWN', Monitor, _, _, _} -> ok end.

kill_others(Baseline, Rounds) ->
    erlang:yield(),
    case other_processes(Baseline, []) of
        [] ->
            discard_output();
        Others ->
            %% A supervisor of OTP's would take the death of its child badly, so that VM is replaced instead.
            Rounds > 0 andalso not lists:any(fun is_supervised_by_otp/1, Others) andalso
                kill(Others) andalso kill_others(Baseline, Rounds - 1)
    end.

%% Returns once the processes are gone.
-spec kill([pid()]) -> true.
kill(Pids) ->
    Monitors = [monitor(process, Pid) || Pid <- Pids],
    [exit(Pid, kill) || Pid <- Pids],
    [receive {'DOWN', Monitor, _, _, _} -> ok end || Monitor <- Monitors],
    true.

is_supervised_by_otp(Pid) ->
    application:get_application(Pid) =/= undefined.

discard_output() ->
    receive
        {io_request, _, _, _} -> discard_output();
        {Kind, _} when Kind =:= log; Kind =:= broken -> discard_output()
    after 0 ->
        true
    end.

%% OTP's modules and erlbook's may stay, since any page could load them. A page's own and the library's go.
unload(Original) ->
    Lasting = [code:root_dir() ++ "/lib/", filename:dirname(code:which(?MODULE))],
    IsLasting = fun({file, [_ | _] = File}) -> lists:any(fun(Folder) -> lists:prefix(Folder, File) end, Lasting);
                   (_) -> false
                end,
    Loaded = modules(),
    [begin erlang:check_old_code(Module) andalso code:purge(Module), code:delete(Module), code:purge(Module) end
     || Module <- maps:keys(Loaded), not is_map_key(Module, Original), not IsLasting(code:is_loaded(Module))],
    maps:with(maps:keys(Original), Loaded) =:= Original.

%% code:all_loaded/0 takes as long as five prompts.
modules() ->
    maps:from_list([{Module, erlang:get_module_info(Module, md5)}
                    || Module <- erlang:loaded(), erlang:module_loaded(Module)]).

names() ->
    {lists:sort([{Name, whereis(Name)} || Name <- registered()]), lists:sort(ets:all())}.

state(Processes) ->
    Applications = lists:sort(application:loaded_applications()),
    {[{Name, lists:sort(application:get_all_env(Name))} || {Name, _, _} <- Applications],
     %% Settings of applications that are not loaded show only here.
     ets:info(ac_tab, size),
     [Term || Term <- lists:sort(persistent_term:get()), not is_cache(Term)],
     os:env(),
     code:get_path(),
     erl_prim_loader:get_path(),
     [Module || Module <- erlang:loaded(), erlang:check_old_code(Module)],
     [process_info(Pid, group_leader) || Pid <- maps:keys(Processes)],
     logger:get_config(),
     node(),
     erlang:system_info(port_count)}.

%% The logger notes each module's level the first time that the module logs.
is_cache({{logger_config, Module}, _}) when is_atom(Module) -> true;
is_cache(_) -> false.
