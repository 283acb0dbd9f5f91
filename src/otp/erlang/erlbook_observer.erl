%% The tracer that tells erlbook what a page does, as it happens. See Observation in protocol.ts.
-module(erlbook_observer).

-export([start/1, enter/2, sync/1, has_displayed/1]).
-export_type([observer/0, observation/0]).

-opaque observer() :: {pid(), Flags :: atomics:atomics_ref()}.
-type observation() :: changed | displayed | history | capacity | untracked | environment
                     | {file | info | variable, binary()}.

%% The flags. Neither is ever cleared, as such a VM serves no other page.
-define(CHANGED, 1).
-define(DISPLAYED, 2).

%% Checking more files than this would take longer than running the page again.
-define(MAX_NAMES, 500).

-record(observing, {wire :: erlbook_wire:wire(),
                    flags :: atomics:atomics_ref(),
                    folders :: erlbook_reads:folders() | undefined,
                    history :: erlbook_history:history() | undefined,
                    halts = false :: boolean(),
                    reported = #{} :: #{observation() => true}}).

-spec start(erlbook_wire:wire()) -> observer().
start(Wire) ->
    Flags = atomics:new(2, []),
    %% With less than the highest priority, its mailbox could grow faster than it reads.
    {spawn_opt(fun() -> loop(#observing{wire = Wire, flags = Flags}) end, [{priority, max}]), Flags}.

%% Begins a page. A VM that serves only this page, and whose results are not kept, need not be observed.
-spec enter(observer(), Page :: map()) -> ok.
enter(_Observer, #{observed := false}) ->
    ok;
enter({Pid, _}, #{folder := Folder, used := false}) ->
    ask(Pid, {enter, erlbook_reads:folders(Folder), undefined, false}),
    put(booted_with, erlang:loaded()),
    erlbook_effects:watch(Pid);
enter({Pid, _}, #{folder := Folder, used := true} = Page) ->
    History = erlbook_history:new(erlang:loaded() -- get(booted_with)),
    ask(Pid, {enter, erlbook_reads:folders(Folder), History, maps:get(haltsOnHistory, Page, false)}),
    case put(watches_history, true) of
        true -> ok;
        undefined -> erlbook_history:watch(Pid)
    end.

%% Returns once all that has happened is reported, and tells whether the VM has changed for good.
-spec sync(observer()) -> changed | unchanged.
sync({Pid, Flags}) ->
    Delivery = erlang:trace_delivered(all),
    receive {trace_delivered, all, Delivery} -> ask(Pid, sync) end,
    case atomics:get(Flags, ?CHANGED) of
        0 -> unchanged;
        1 -> changed
    end.

%% Whether something may have been written straight to the standard output.
-spec has_displayed(observer()) -> boolean().
has_displayed({_, Flags}) ->
    atomics:get(Flags, ?DISPLAYED) =:= 1 orelse erlang:system_info(trace_control_word) =/= 0.

ask(Pid, Request) ->
    Monitor = monitor(process, Pid),
    Pid ! {?MODULE, self(), Monitor, Request},
    receive
        Monitor -> demonitor(Monitor, [flush]), ok;
        {'DOWN', Monitor, _, _, Reason} -> exit(Reason)
    end.

loop(#observing{folders = Folders, history = History} = State) ->
    receive
        {?MODULE, From, Receipt, Request} ->
            From ! Receipt,
            loop(handle(Request, State));
        {trace_ts, _, call, {_, _, Arguments}, Effect, _} ->
            {Observations, NewFolders} = erlbook_reads:observe(Effect, Arguments, Folders),
            loop(lists:foldl(fun report/2, State#observing{folders = NewFolders}, Observations));
        Event when element(1, Event) =:= trace, History =/= undefined ->
            {Observations, NewHistory} = erlbook_history:observe(Event, History),
            loop(lists:foldl(fun report/2, State#observing{history = NewHistory}, Observations));
        _ ->
            loop(State)
    end.

handle({enter, Folders, History, Halts}, State) ->
    State#observing{folders = Folders, history = History, halts = Halts, reported = #{}};
handle(sync, State) ->
    State.

report(history, #observing{halts = true}) ->
    erlang:halt(0, [{flush, false}]);
report(Observation, #observing{reported = Reported} = State) when is_map_key(Observation, Reported) ->
    State;
report({_, _}, #observing{reported = Reported} = State) when map_size(Reported) > ?MAX_NAMES ->
    report(untracked, State);
report(Observation, #observing{wire = Wire, flags = Flags, reported = Reported} = State) ->
    case Observation of
        changed -> atomics:put(Flags, ?CHANGED, 1);
        displayed -> atomics:put(Flags, ?DISPLAYED, 1);
        {What, Name} -> erlbook_wire:send_soon(Wire, #{kind => observed, what => What, name => Name});
        What -> erlbook_wire:send_soon(Wire, #{kind => observed, what => What})
    end,
    State#observing{reported = Reported#{Observation => true}}.
