%% The calls whose results can tell a used VM from a new one. They are traced only in a used VM, so a page that needs
%% the trace flags of its processes gets them in its second run.
-module(erlbook_history).

-export([watch/1, new/1, observe/2]).
-export_type([history/0]).

-record(history, {inherited :: [module()],
                  %% How many calls deep each process is in the shell's own work.
                  depths = #{} :: #{pid() => pos_integer()}}).

-opaque history() :: #history{}.

%% Traces the processes that the caller and applications start from now on. With `arity', no argument is copied.
-spec watch(Tracer :: pid()) -> ok.
watch(Tracer) ->
    ok = code:ensure_modules_loaded([Module || {Module, _, _} <- shell_work()]),
    [erlang:trace_pattern({Module, Name, Arity}, [{Arguments, [{'=/=', {self}, self()} | Guards], Actions}
                                                  || {Arguments, Guards, Actions} <- Cases], [local])
     || {Module, Names, Cases} <- shell_work() ++ revealing(), Name <- Names, Arity <- arities(Cases)],
    [erlang:trace(Pid, true, [call, arity, set_on_spawn, {tracer, Tracer}])
     || Pid <- [self(), whereis(application_controller)]],
    ok.

%% A traced call costs time even if no case matches it.
arities(Cases) ->
    lists:usort([case Arguments of '_' -> '_'; _ -> length(Arguments) end || {Arguments, _, _} <- Cases]).

%% `Inherited' are the modules that earlier pages have loaded.
-spec new(Inherited :: [module()]) -> history().
new(Inherited) ->
    #history{inherited = Inherited}.

-spec observe(TraceMessage :: tuple(), history()) -> {[erlbook_observer:observation()], history()}.
observe({trace, Pid, call, _, shell_work}, #history{depths = Depths} = History) ->
    {[], History#history{depths = Depths#{Pid => maps:get(Pid, Depths, 0) + 1}}};
observe({trace, Pid, Return, _, _}, #history{depths = Depths} = History) when Return =/= call ->
    case Depths of
        #{Pid := Depth} when Depth > 1 -> {[], History#history{depths = Depths#{Pid := Depth - 1}}};
        _ -> {[], History#history{depths = maps:remove(Pid, Depths)}}
    end;
observe({trace, Pid, call, _, {module, Module}}, #history{inherited = Inherited, depths = Depths} = History) ->
    {[history || not is_map_key(Pid, Depths), lists:member(Module, Inherited)], History};
observe({trace, Pid, call, _}, #history{depths = Depths} = History) ->
    {[history || not is_map_key(Pid, Depths)], History}.

%% Nothing counts during these. If a release renames one, more pages run twice, but no verdict changes.
shell_work() ->
    Until = [{message, shell_work}, {exception_trace}],
    [{shell, [server], [{['_', '_'], [], Until}]},
     {shell, [pp], [{['_', '_', '_', '_'], [], Until}]},
     {erl_lint, [used_vars, exprs_opt], [{'_', [], Until}]},
     {compile, [internal], [{'_', [], Until}]}].

revealing() ->
    Always = [when_called('_', [])],
    HasOrder = [{'>', {map_size, '$1'}, largest_sorted_map()}],
    AboutModule = [{Arguments, [], [{message, {{module, '$1'}}}]} || Arguments <- [['$1'], ['$1', '_', '_']]],
    [%% Maps, tables and dictionaries order atoms by when the VM first saw them.
     {erts_internal, [map_next], [when_called(['_', '$1', '_'], HasOrder)]},
     {maps, [keys, values], [when_called(['$1'], HasOrder)]},
     {ets, [first, last, first_lookup, last_lookup, slot, match, match_object, select, select_reverse, all], Always},
     {erlang, [get, erase], [when_called([], [], [shell])]},
     {erlang, [get_keys, registered, term_to_binary, term_to_iovec], Always},
     {erlang, [get_module_info], [when_called(Arguments, none_of([erlang, shell_default]))
                                  || Arguments <- [['$1'], ['$1', exports], ['$1', functions]]]},
     {persistent_term, [get, info], [when_called([], [])]},
     %% The atoms that exist.
     {erlang, [list_to_existing_atom, binary_to_existing_atom], Always},
     {erlang, [binary_to_term], [when_called(['_', '_'], [])]},
     %% The modules that are loaded.
     {erlang, [loaded], Always},
     {code, [all_loaded, all_available], Always},
     {erlang, [module_loaded], [when_called('_', [], [code, code_server, error_handler])]},
     {erlang, [function_exported, delete_module], AboutModule},
     {code, [is_loaded, is_sticky, module_status, delete, load_file], AboutModule},
     %% Counters, and the heap size that a used VM gives its processes.
     {erlang, [statistics, memory, unique_integer, list_to_pid, pid_to_list, ref_to_list, system_flag], Always},
     {erlang, [system_info], [when_called(['$1'], none_of(constant_system_info()))]},
     {erlang, [process_info], [when_called(['_'], []), when_called(['_', '$1'], none_of(own_process_info()))]},
     {erlang, [process_flag], [when_called([Flag, '_'], []) || Flag <- [min_heap_size, max_heap_size]]}].

when_called(Arguments, Guards) ->
    %% A seed is random anyway, and the order of the language's features decides nothing.
    when_called(Arguments, Guards, [rand, erl_features]).

when_called(Arguments, Guards, HarmlessCallers) ->
    IsHarmless = {is_map_key, {element, 1, {caller}}, {const, maps:from_keys(HarmlessCallers, true)}},
    {Arguments, Guards, [{message, {'not', IsHarmless}}]}.

none_of(Items) ->
    [{'=/=', '$1', Item} || Item <- Items].

%% Before OTP 26, only the maps that are hashed have such an order.
largest_sorted_map() ->
    case list_to_integer(erlang:system_info(otp_release)) < 26 of
        true -> 32;
        false -> 1
    end.

constant_system_info() ->
    [otp_release, version, system_version, system_architecture, machine, os_type, os_version, wordsize, endian,
     emu_flavor, emu_type, schedulers, schedulers_online, logical_processors, atom_limit, port_limit, start_time].

own_process_info() ->
    [registered_name, status, messages, message_queue_len, links, monitors, monitored_by, trap_exit, priority, parent,
     group_leader, initial_call, current_function, current_location, current_stacktrace].
