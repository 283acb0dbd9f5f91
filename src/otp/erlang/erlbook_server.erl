%% Takes batches of steps from the wire, and answers each. See protocol.ts for the messages.
-module(erlbook_server).

-export([start/0]).

%% In words. With OTP's default, the shell's processes spend much of their time collecting garbage.
-define(ROOMY_HEAP, 6772).

-record(state, {wire :: erlbook_wire:wire(),
                shell :: erlbook_shell:shell() | undefined,
                names = erlbook_rewrite:no_names() :: erlbook_rewrite:names(),
                definitions = erlbook_definitions:new() :: erlbook_definitions:definitions(),
                observer :: erlbook_observer:observer(),
                baseline :: erlbook_isolation:baseline(),
                %% Only on a named node: what has been printed between its prompts.
                meanwhile :: erlbook_output:output() | undefined,
                page = #{} :: map()}).

-spec start() -> pid().
start() ->
    spawn(fun() ->
                  {Server, Monitor} = spawn_monitor(fun init/0),
                  receive
                      {'DOWN', Monitor, process, Server, Reason} ->
                          erlang:halt(lists:flatten(io_lib:format("erlbook's server stopped: ~0P", [Reason, 12])))
                  end
          end).

init() ->
    register(?MODULE, self()),
    process_flag(trap_exit, true),
    process_flag(min_heap_size, ?ROOMY_HEAP),
    Wire = erlbook_wire:open(),
    erlbook_capture:install(),
    wait_for_boot(),
    erlbook_shell:prepare(),
    Observer = erlbook_observer:start(Wire),
    State = #state{wire = Wire, observer = Observer, baseline = erlbook_isolation:baseline()},
    erlbook_wire:send(Wire, #{kind => ready, pid => list_to_integer(os:getpid())}),
    loop(State).

%% The author's own -s and -eval flags run after ours.
wait_for_boot() ->
    case init:get_status() of
        {starting, _} -> erlbook_capture:print_to_stdout(1), wait_for_boot();
        _ -> ok
    end.

loop(#state{wire = Wire, meanwhile = undefined} = State) ->
    loop(run(erlbook_wire:read(Wire), State));
loop(#state{wire = Wire, meanwhile = Earlier} = State) ->
    {Steps, Meanwhile} = erlbook_node:read(Wire, Earlier),
    loop(run(Steps, State#state{meanwhile = Meanwhile})).

%% What a reader sends to a running command has come too late here.
run(#{}, State) ->
    State;
%% An answer marked `last` ends the batch early: what comes next depends on how it is judged.
run([Step | Steps], #state{wire = Wire} = State) ->
    {Answer, #state{page = Page} = Next} = step(Step, State),
    case Steps =:= [] orelse maps:get(last, Answer, false) of
        true ->
            erlbook_wire:send(Wire, Answer),
            Next;
        false ->
            case Page of
                #{used := true} -> erlbook_wire:send_soon(Wire, Answer);
                _ -> erlbook_wire:send(Wire, Answer)
            end,
            run(Steps, Next)
    end.

step(#{do := <<"enter">>, folder := Folder, used := Used} = Page, #state{observer = Observer} = State) ->
    erlbook_observer:enter(Observer, Page),
    Used andalso erlang:system_flag(min_heap_size, ?ROOMY_HEAP),
    ok = file:set_cwd(Folder),
    erlbook_capture:skip_stdout(Page),
    {#{kind => done}, State#state{page = Page#{observer => Observer}}};
step(#{do := <<"join">>}, #state{page = #{maxOutput := Limit}} = State) ->
    erlbook_epmd:announce(),
    {#{kind => done}, State#state{meanwhile = erlbook_output:new(Limit)}};
step(#{do := <<"settle">>, milliseconds := Time}, #state{page = #{maxOutput := Limit} = Page} = State) ->
    Answer = erlbook_node:settle(State#state.meanwhile, Time, Page, State#state.baseline),
    {Answer, State#state{meanwhile = erlbook_output:new(Limit)}};
step(#{do := <<"prompt">>} = Prompt, #state{shell = undefined, page = Page} = State) ->
    step(Prompt, State#state{shell = erlbook_shell:start(Page)});
step(#{do := <<"prompt">>} = Prompt, #state{shell = Shell, names = Names, baseline = Baseline} = State) ->
    Definitions = erlbook_definitions:load(State#state.definitions),
    AllNames = maps:merge(Names, erlbook_definitions:names(Definitions)),
    Prepared = erlbook_shell:know_records(Shell, erlbook_definitions:records(Definitions), AllNames),
    Type = fun() -> erlbook_shell:type(Prepared, Prompt, AllNames, Baseline) end,
    {Answer, Next} = case State#state.meanwhile of
                         undefined -> Type();
                         _ -> erlbook_node:reporting_idleness(State#state.wire, Type)
                     end,
    {Answer, State#state{shell = Next, definitions = Definitions}};
step(#{do := <<"listen">>, milliseconds := Time}, #state{shell = Shell, baseline = Baseline} = State) ->
    {erlbook_shell:listen(Shell, Time, Baseline), State};
step(#{do := <<"restart">>}, #state{shell = Shell, observer = Observer, baseline = Baseline} = State) ->
    Text = erlbook_shell:stop(Shell),
    Clean = erlbook_isolation:end_processes(Baseline),
    Clean orelse erlbook_observer:sync(Observer),
    {#{kind => cleaned, clean => Clean, text => Text, last => not Clean}, State#state{shell = undefined}};
step(#{do := <<"compile">>} = Module, #state{names = Names} = State) ->
    {Answer, NewNames} = erlbook_modules:compile(Module, Names),
    {Answer, State#state{names = NewNames}};
step(#{do := <<"load">>} = Module, #state{names = Names} = State) ->
    {#{kind => done}, State#state{names = erlbook_modules:load(Module, Names)}};
step(#{do := <<"define">>, forms := Forms}, #state{definitions = Old, page = Page, names = Names} = State) ->
    {Answer, New} = erlbook_definitions:add(Forms, Old, Page, Names),
    %% Another node may send a fun at any time, so nodes do not wait for a prompt, and all make the same modules.
    Ready = case State#state.meanwhile of undefined -> New; _ -> erlbook_definitions:load(New) end,
    {Answer, State#state{definitions = Ready}};
step(#{do := <<"echo">>}, #state{wire = Wire} = State) ->
    {erlbook_live:echo_to(Wire), State};
step(#{do := <<"complete">>} = Step, #state{names = Names} = State) ->
    {erlbook_live:complete(Step, Names), State};
step(#{do := <<"call">>, module := Module, function := Function, argument := Argument}, State) ->
    {erlbook_capture:call(binary_to_atom(Module), binary_to_atom(Function), Argument), State};
step(#{do := <<"leave">>}, #state{wire = Wire, shell = Shell, observer = Observer, baseline = Baseline, page = Page}) ->
    Text = <<(erlbook_shell:stop(Shell))/binary, (erlbook_capture:read_stdout(Page))/binary>>,
    Restored = erlbook_isolation:restore(Baseline),
    Clean = erlbook_observer:sync(Observer) =:= unchanged andalso Restored,
    {#{kind => cleaned, clean => Clean, text => Text}, #state{wire = Wire, observer = Observer, baseline = Baseline}}.
