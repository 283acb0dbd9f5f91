%% What the server does only on a named node, where things happen while the page types somewhere else.
-module(erlbook_node).

-export([read/2, settle/4, reporting_idleness/2]).

%% In milliseconds. Each wait below ends with an event, and this bounds those for which none may ever come.
-define(GIVE_UP, 10000).
%% How often to look again at processes that keep running.
-define(LOOKS, 20).
%% In milliseconds, between two reports that a prompt is waiting.
-define(IDLE_INTERVAL, 100).

%% Waits for the next batch. A process that prints must not be kept waiting until this node's next prompt.
-spec read(erlbook_wire:wire(), erlbook_output:output()) -> {[map()], erlbook_output:output()}.
read(Wire, Output) ->
    case erlbook_wire:read_or_print(Wire) of
        {batch, Steps} -> {Steps, Output};
        Event -> read(Wire, add(Event, Output))
    end.

%% Types a prompt, and keeps telling erlbook while it only waits, as it may be waiting for another node's prompt.
-spec reporting_idleness(erlbook_wire:wire(), fun(() -> Answer)) -> Answer.
reporting_idleness(Wire, Type) ->
    Reporter = spawn(fun() -> report_idleness(Wire) end),
    Answer = Type(),
    erlbook_isolation:kill([Reporter]),
    Answer.

report_idleness(Wire) ->
    receive after ?IDLE_INTERVAL -> ok end,
    lists:any(fun is_busy/1, processes() -- [self()]) orelse erlbook_wire:send_soon(Wire, #{kind => idle}),
    report_idleness(Wire).

%% Waits up to `Time' for text, and then until what this node has set going has arrived.
-spec settle(erlbook_output:output(), Time :: non_neg_integer(), Page :: map(), erlbook_isolation:baseline()) -> map().
settle(Earlier, Time, Page, Baseline) ->
    Heard = case erlbook_output:text(Earlier) of
                <<>> -> await_text(Earlier, Time);
                _ -> Earlier
            end,
    Server = self(),
    Synced = get(synced_nodes),
    {_, Monitor} = spawn_monitor(fun() -> exit({rested, come_to_rest(Server, Synced, Baseline)}) end),
    {Activity, Output} = await_rest(Monitor, Heard),
    #{pieces := Pieces} = erlbook_output:answer(erlbook_output:stdout(erlbook_capture:read_stdout(Page), Output)),
    #{kind => settled, node => atom_to_binary(node()), pieces => Pieces, activity => Activity,
      overflowed => erlbook_output:is_lost(Output)}.

await_text(Output, Time) ->
    receive
        {io_request, _, _, _} = Request -> add(Request, Output);
        {log, _} = Report -> add(Report, Output)
    after Time ->
        Output
    end.

await_rest(Monitor, Output) ->
    receive
        {'DOWN', Monitor, _, _, {rested, {Synced, Activity}}} -> put(synced_nodes, Synced), {Activity, Output};
        {'DOWN', Monitor, _, _, _KilledByAnExample} -> {0, Output};
        {io_request, _, _, _} = Request -> await_rest(Monitor, add(Request, Output));
        {log, _} = Report -> await_rest(Monitor, add(Report, Output))
    end.

add(Event, Output) ->
    erlbook_output:event(Event, undefined, undefined, Output).

come_to_rest(Server, Synced, Baseline) ->
    Deadline = erlang:monotonic_time(millisecond) + ?GIVE_UP,
    await_processes(Server, ?LOOKS, Deadline),
    %% After init:stop/0, the event to wait for is the end of the VM.
    element(1, init:get_status()) =:= stopping andalso timer:sleep(infinity),
    is_alive() andalso await_nodes(Deadline),
    Visible = nodes(),
    Visible =:= Synced orelse await_global(Deadline),
    await_processes(Server, ?LOOKS, Deadline),
    {Visible, activity(Baseline)}.

await_nodes(Deadline) ->
    ok = net_kernel:monitor_nodes(true, [{node_type, all}]),
    await_handshakes(Deadline),
    [round_trip(Node, Deadline) || Node <- nodes(connected)],
    true.

await_handshakes(Deadline) ->
    {ok, Connections} = net_kernel:nodes_info(),
    IsPending = fun({_, Info}) -> not lists:member({state, up}, Info) end,
    lists:any(IsPending, Connections) andalso pause(Deadline) andalso await_handshakes(Deadline).

%% The message of net_adm:ping/1, which itself would connect again. A connection keeps its order, so by the reply
%% all earlier signals have arrived both ways. A node that has halted gives `nodedown' instead.
round_trip(Node, Deadline) ->
    Tag = make_ref(),
    erlang:send({net_kernel, Node}, {'$gen_call', {self(), Tag}, {is_auth, node()}}, [noconnect]) =:= ok andalso
        receive
            {Tag, _} -> true;
            {nodedown, Node, _} -> true
        after time_left(Deadline) ->
            false
        end.

%% It is `global' that connects a node to the friends of its friends. With connect_all off, its sync may never return.
await_global(Deadline) ->
    IsOff = application:get_env(kernel, connect_all) =:= {ok, false} orelse
        init:get_argument(connect_all) =:= {ok, [["false"]]},
    {Pid, Monitor} = spawn_monitor(fun() -> IsOff orelse catch global:sync() end),
    receive
        {'DOWN', Monitor, _, _, _} -> true
    after time_left(Deadline) ->
        exit(Pid, kill)
    end.

%% Loading code takes as long as the machine likes, so that does not count as a look.
await_processes(Server, Looks, Deadline) ->
    erlang:yield(),
    Busy = [Pid || Pid <- processes() -- [self(), Server], is_busy(Pid)],
    IsLoading = lists:member(whereis(erl_prim_loader), Busy) orelse lists:member(whereis(code_server), Busy),
    Left = case IsLoading of true -> Looks; false -> Looks - 1 end,
    Busy =/= [] andalso Left > 0 andalso pause(Deadline) andalso await_processes(Server, Left, Deadline).

%% Asking for more than the status would make the process run, and count as its activity.
is_busy(Pid) ->
    not lists:member(process_info(Pid, status), [{status, waiting}, {status, suspended}, undefined]).

pause(Deadline) ->
    receive after 1 -> time_left(Deadline) > 0 end.

time_left(Deadline) ->
    max(0, Deadline - erlang:monotonic_time(millisecond)).

%% A number that stays the same while nothing happens. Kernel's processes are left out, as asking keeps them at work.
activity(Baseline) ->
    erlang:phash2({nodes(connected),
                   [{Pid, process_info(Pid, reductions)}
                    || Pid <- erlbook_isolation:other_processes(Baseline, []), Pid =/= self(),
                       application:get_application(Pid) =/= {ok, kernel}]}).
