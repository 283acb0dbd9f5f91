%% The calls by which any code changes a VM for good, or reaches outside it.
%% Meta tracing sees them in every process, and leaves the processes' own trace flags to the page.
-module(erlbook_effects).

-export([watch/1]).
-export_type([effect/0]).

%% What a call means: some observations, or a way to find them from its arguments.
-type effect() :: [erlbook_observer:observation()] | getenv | set_cwd | open | reads_file | reads_info
                | writes_files | loads_code.

%% The calls of the tracer, and of the process that asks for this, do not count.
-spec watch(Tracer :: pid()) -> ok.
watch(Tracer) ->
    [erlang:trace_pattern({Module, Name, '_'}, match_spec(Cases, Tracer), [{meta, Tracer}])
     || {Module, Names, Cases} <- effects(), Name <- Names],
    ok.

match_spec(Cases, Tracer) ->
    [{Arguments, [{'=/=', {self}, self()}, {'=/=', {self}, Tracer} | Guards], actions(Effect)}
     || {Arguments, Guards, Effect} <- Cases].

%% A trace message may come after the prompt's answer. The trace control word is set at once.
actions([displayed] = Effect) -> [{set_tcw, 1}, {message, {const, Effect}}];
actions(Effect) -> [{message, {const, Effect}}].

%% State that can be read back is not here: erlbook_isolation compares it. Every module is one that a VM boots with.
effects() ->
    [{erlang, [system_flag, system_monitor, system_profile, seq_trace, set_cookie, load_nif], always([changed])},
     {erts_internal, [system_monitor, trace_session_create, scheduler_wall_time], always([changed])},
     {code, [stick_dir, unstick_dir, stick_mod, unstick_mod, set_coverage_mode], always([changed])},
     {code, [load_binary], always(loads_code)},
     %% A persistent setting outlasts the unloading of its application.
     {application_controller, [set_env],
      [{Arguments, [{'=/=', '$1', []}], [changed]} || Arguments <- [['_', '$1'], ['_', '_', '_', '$1']]]},
     {erts_debug, [set_internal_state], always([changed])},
     {os, [set_signal], always([changed])},
     %% A timer for a pid ends with its process.
     {erlang, [send_after, start_timer], [{Arguments, [{is_atom, '$1'}], [changed]}
                                          || Arguments <- [['_', '$1', '_'], ['_', '$1', '_', '_']]]},
     {gen, [call], [{[Server, '_', '_', '_'], [], [changed]} || Server <- stateful_servers()] ++
                   [{[Server, system, '_', '_'], [], [changed]}
                    || Name <- registered(), Server <- [Name, whereis(Name)]]},
     %% A used VM traces its processes, and a process has only one tracer.
     {erlang, [trace, trace_info], always([changed, history])},
     %% One may undo the patterns here, and the other hides a process from them.
     {erlang, [trace_pattern], always(anything())},
     {erlang, [process_flag], [{[sensitive, true], [], anything()}]},
     {erlang, [display, display_string, display_nl], always([displayed])},
     {erlang, [system_info], [{[process_limit], [], [capacity]}]},
     {erlang, [open_port], always([changed, untracked])},
     {prim_socket, [open], always([changed, untracked])},
     {os, [getenv], [{['_'], [], getenv}]},
     {os, [env], always([environment])},
     {init, [get_argument], [{[home], [], [{variable, <<"HOME">>}]}]},
     {init, [get_arguments], always([{variable, <<"HOME">>}, capacity])},
     {erlang, [date, time, localtime, universaltime_to_localtime, localtime_to_universaltime],
      always([{variable, <<"TZ">>}])},
     {prim_file, [set_cwd], always(set_cwd)},
     {prim_file, [open], always(open)},
     {prim_file, [read_file, list_dir, list_dir_all], always(reads_file)},
     {prim_file, [read_file_info, read_link, read_link_all, read_link_info], always(reads_info)},
     {prim_file, [delete, rename, make_dir, del_dir, write_file_info], always(writes_files)},
     %% Through a link, a path in the scratch folder can lead anywhere.
     {prim_file, [make_link, make_symlink], always([untracked])}].

always(Effect) ->
    [{'_', [], Effect}].

anything() ->
    [changed, history, displayed, untracked].

stateful_servers() ->
    [inet_db, global_name_server, global_group, erl_signal_server, kernel_sup, kernel_safe_sup, rex, {rex, '_'}].
