%% Types prompts into OTP's own shell, by being the terminal that it reads from and prints to.
-module(erlbook_shell).

-export([prepare/0, start/1, type/4, listen/3, know_records/3, stop/1]).
-export_type([shell/0]).

%% How often to look again at processes that keep running. Loading code takes as long as the machine likes, so a look
%% at processes that only wait for that counts for much less.
-define(LOOKS, 20).
-define(LOOK_AT_LOADING, 0.02).

-record(shell, {pid :: pid(),
                leader :: pid(),
                page :: map(),
                %% The shell's request for its next command, and the process that will evaluate that.
                read :: tuple() | undefined,
                evaluator :: pid() | undefined,
                %% Whether the page shows a log report under the last prompt.
                shows_report = false :: boolean(),
                %% The number on the page and in the shell of each command so far, newest first.
                history = [] :: [{integer(), integer()}],
                %% The page's definitions that a prompt has since defined anew, with the module that they were in.
                replaced = [] :: [{{atom(), arity()}, module()}],
                records = [] :: [{atom(), erl_parse:abstract_form()}]}).

-opaque shell() :: #shell{}.

%% Every new shell looks for records in shell_default's beam, which has none. Finding and reading that file takes as
%% long as five prompts, so the module is loaded under a file name that does not exist.
-spec prepare() -> ok.
prepare() ->
    {_, Beam, _} = code:get_object_code(shell_default),
    _ = code:load_binary(shell_default, "/nonexistent/shell_default.beam", Beam),
    _ = code:ensure_loaded(user_default),
    ok.

-spec start(Page :: map()) -> shell().
start(Page) ->
    erlbook_io_options:reset(encoding(Page)),
    Leader = erlbook_capture:relay(standard_io),
    %% shell:start/2 would do the same, after searching the whole code path for user_default.
    Pid = spawn(fun() -> group_leader(Leader, self()), put('$ancestors', []), shell:server(true, false) end),
    erlbook_capture:name_shell(Pid),
    [monitor(process, Watched) || Watched <- [Pid, Leader]],
    Shell = #shell{pid = Pid, leader = Leader, page = Page},
    {_Banner, Ready} = await_prompt(Shell, no_output(Shell)),
    Ready.

%% Only an author's own start-up line can give a VM another locale, and such a VM is not observed.
encoding(#{observed := true}) ->
    unicode;
encoding(_Page) ->
    Locale = hd([Value || Name <- ["LC_ALL", "LC_CTYPE", "LANG"], [_ | _] = Value <- [os:getenv(Name)]] ++ ["C"]),
    case string:find(string:uppercase(Locale), "UTF") of
        nomatch -> latin1;
        _ -> unicode
    end.

%% Ends the shell, and returns what was printed that no prompt has taken.
-spec stop(shell() | undefined) -> binary().
stop(undefined) ->
    <<>>;
stop(Shell) ->
    Output = drain(Shell, no_output(Shell), 0),
    erlbook_isolation:kill(own_processes(Shell)),
    erlbook_io_options:reset(unicode),
    erlbook_output:text(Output).

%% Makes the records of the page's definitions known, as an author would with rd/2.
-spec know_records(shell(), [{atom(), erl_parse:abstract_form()}], erlbook_rewrite:names()) -> shell().
know_records(#shell{records = Records} = Shell, Records, _Names) ->
    Shell;
know_records(#shell{records = Known} = Shell, Records, Names) ->
    Declare = fun({_, Record}, Before) ->
                      Command = erlbook_rewrite:record_command(Record, Names),
                      element(2, enter(Before, Command, no_output(Before)))
              end,
    (lists:foldl(Declare, Shell, Records -- Known))#shell{records = Records}.

-spec type(shell(), Prompt :: map(), erlbook_rewrite:names(), erlbook_isolation:baseline()) -> {map(), shell()}.
type(#shell{page = Page} = Shell, #{commands := Commands, number := Label, expected := Expected} = Prompt,
     Names, Baseline) ->
    Type = fun(Command, {Output, Before}) ->
                   command(Before, Command, Label, Names, erlbook_output:as_printed(own, Output))
           end,
    Earlier = erlbook_output:as_printed(log, drain(Shell, no_output(Shell), 0)),
    erlbook_io_options:set_terminal(maps:get(terminal, Prompt, false) =:= true),
    Attended = case Prompt of
                   #{unattended := true} -> Earlier;
                   #{live := true} -> erlbook_output:with_keyboard(erlbook_keyboard:live(), Earlier);
                   _ -> erlbook_output:with_keyboard(erlbook_keyboard:new(Expected), Earlier)
               end,
    ShowsReport = binary:match(Expected, <<" REPORT====">>) =/= nomatch,
    {Typed, Next} = lists:foldl(Type, {Attended, Shell#shell{shows_report = ShowsReport}}, Commands),
    Others = erlbook_isolation:other_processes(Baseline, own_processes(Next)),
    Output = add_stdout(Page, settle(Next, add_event(reader_left, Next, Typed), Others, ?LOOKS)),
    Answer = erlbook_output:answer(Output),
    case Answer of
        #{ending := lost} ->
            {Answer#{last => true}, Next};
        #{pieces := [], ending := value, text := Text} when Text =:= Expected; Expected =:= <<>> ->
            {Answer, Next};
        #{text := Text} ->
            %% The page may show text that is yet to come, and only the judge can tell.
            Details = erlbook_values:details(Next#shell.pid, Text),
            Detailed = maps:merge(Answer#{last => may_print(Next, Others) andalso Expected =/= <<>>}, Details),
            add_bindings(maps:get(variables, Prompt, []), Detailed, Next)
    end.

%% Before OTP 26, only a command can see the shell's bindings. What other processes print meanwhile is kept.
add_bindings([], Answer, Shell) ->
    {Answer, Shell};
add_bindings(Variables, #{pieces := Pieces} = Answer, #shell{pid = Pid} = Shell) ->
    {Output, Next} = enter(Shell, erlbook_values:bindings_command(Variables), no_output(Shell)),
    case erlbook_output:answer(Output) of
        #{ending := lost} = Lost ->
            {Lost#{last => true}, Next};
        #{pieces := More} ->
            {Answer#{pieces := Pieces ++ More, bindings => erlbook_values:bindings(Pid, Variables)}, Next}
    end.

%% Waits for the next text of another process, unless nothing is left that could print.
-spec listen(shell(), non_neg_integer(), erlbook_isolation:baseline()) -> map().
listen(#shell{page = Page} = Shell, Time, Baseline) ->
    Others = erlbook_isolation:other_processes(Baseline, own_processes(Shell)),
    MayPrint = may_print(Shell, Others),
    Output = settle(Shell, drain(Shell, no_output(Shell), case MayPrint of true -> Time; false -> 0 end), Others, ?LOOKS),
    (erlbook_output:answer(add_stdout(Page, Output)))#{last => MayPrint}.

%% The report of a crash comes through a thread of the VM, when its process is already gone.
may_print(#shell{shows_report = ShowsReport}, Others) ->
    Others =/= [] orelse ShowsReport.

own_processes(#shell{pid = Pid, leader = Leader, read = {_, Reader, _, _}}) ->
    [Pid, Leader, Reader | evaluators(Pid, Reader)];
own_processes(#shell{pid = Pid, leader = Leader}) ->
    [Pid, Leader].

evaluators(Pid, Reader) ->
    case process_info(Pid, links) of
        {links, Links} -> [Link || Link <- Links, Link =/= Reader, is_child(Link, Pid)];
        undefined -> []
    end.

is_child(Process, Parent) ->
    is_pid(Process) andalso node(Process) =:= node() andalso process_info(Process, parent) =:= {parent, Parent}.

command(#shell{read = undefined} = Shell, _, _, _, Output) ->
    {Output, Shell};
command(#shell{history = History, replaced = Earlier} = Before, Command, Label, AllNames, Output) ->
    Replaced = erlbook_rewrite:replaced_by(Command, AllNames) ++ Earlier,
    Names = erlbook_rewrite:without(Replaced, AllNames),
    Shell = Before#shell{replaced = Replaced},
    Number = next_number(Shell),
    case erlbook_rewrite:command(Command, Names#{history => {Number, History}}) of
        {ok, Text} ->
            {Answered, Next} = enter(Shell, Text, Output),
            %% A command that does not parse gets no number.
            Numbered = [{Label, Number} || next_number(Next) =/= Number],
            {Answered, Next#shell{history = lists:sublist(Numbered ++ History, 1000)}};
        {error, Complaint} ->
            {erlbook_output:complaint(Complaint, Output), Shell}
    end.

next_number(#shell{read = {_, _, _, {get_until, _, Prompt, _, _, _}}}) ->
    IsDigit = fun(Char) -> Char >= $0 andalso Char =< $9 end,
    Backwards = lists:reverse(unicode:characters_to_list(Prompt)),
    Digits = lists:takewhile(IsDigit, lists:dropwhile(fun(Char) -> not IsDigit(Char) end, Backwards)),
    list_to_integer([$0 | lists:reverse(Digits)]);
next_number(_) ->
    0.

enter(#shell{read = undefined} = Shell, _, Output) ->
    {Output, Shell};
enter(#shell{pid = Pid, read = {_, Reader, Tag, {get_until, _, _, Module, Scan, Arguments}}} = Shell, Text, Output) ->
    Evaluator = hd(evaluators(Pid, Reader) ++ [undefined]),
    Scanned = case apply(Module, Scan, [[], Text ++ "\n" | Arguments]) of
                  {more, Continuation} -> apply(Module, Scan, [Continuation, eof | Arguments]);
                  Done -> Done
              end,
    Reader ! {io_reply, Tag, not_eof(element(2, Scanned))},
    await_prompt(Shell#shell{read = undefined, evaluator = Evaluator}, Output).

%% At the end of its input the shell would halt the VM.
not_eof({eof, Location}) -> {ok, [{dot, erl_anno:new(Location)}], Location};
not_eof(Tokens) -> Tokens.

await_prompt(#shell{pid = Pid, evaluator = Evaluator} = Shell, Output) ->
    case erlbook_output:is_lost(Output) orelse next_event(Shell, infinity) of
        true ->
            {Output, Shell};
        {io_request, From, _, {get_until, _, _, erl_scan, _, _}} = Request when From =/= Evaluator ->
            case is_child(From, Pid) of
                true -> {Output, Shell#shell{read = Request}};
                false -> await_prompt(Shell, add_event(Request, Shell, Output))
            end;
        Event ->
            await_prompt(Shell, add_event(Event, Shell, Output))
    end.

drain(Shell, Output, Time) ->
    case erlbook_output:is_lost(Output) orelse next_event(Shell, Time) of
        Over when Over =:= true; Over =:= timeout -> Output;
        Event -> drain(Shell, add_event(Event, Shell, Output), 0)
    end.

%% Lets the processes that a command has woken run until they wait, so that their text comes with that command.
settle(Shell, Output, Others, Looks) ->
    erlang:yield(),
    Busy = lists:usort([activity(Pid) || Pid <- Others ++ [whereis(logger_proxy)], is_pid(Pid)]) -- [none],
    Left = Looks - case Busy of [loading] -> ?LOOK_AT_LOADING; _ -> 1 end,
    case drain(Shell, Output, 0) of
        Output when Busy =:= [] -> Output;
        More when Left < 0 -> More;
        Output -> settle(Shell, drain(Shell, Output, 1), Others, Left);
        More -> settle(Shell, More, Others, Left)
    end.

activity(Pid) ->
    case process_info(Pid, [status, current_function]) of
        [_, {current_function, {code_server, call, _}}] -> loading;
        [{status, Status}, _] when Status =/= waiting -> running;
        _ -> none
    end.

next_event(#shell{pid = Pid, leader = Leader, read = Read}, Time) ->
    receive
        {io_request, _, _, _} = Request -> Request;
        {Kind, Text} = Event when Kind =:= log orelse Kind =:= broken, is_binary(Text) -> Event;
        {'DOWN', _, process, Pid, _} -> {lost, <<"shell">>};
        {'DOWN', _, process, Leader, _} -> {lost, <<"leader">>};
        {'DOWN', _, process, _OfAnEarlierShell, _} -> ignored;
        {Wire, {data, Packet}} when is_port(Wire), Read =:= undefined -> from_reader(binary_to_term(Packet), Pid);
        {Wire, eof} when is_port(Wire) -> erlang:halt(0, [{flush, false}])
    after Time ->
        timeout
    end.

%% Nothing else is sent while a step runs. The shell takes an interrupt as it takes Ctrl-G and `i'.
from_reader(#{do := <<"interrupt">>}, Shell) -> exit(Shell, interrupt), ignored;
from_reader(#{do := <<"type">>, lines := Lines}, _Shell) -> {entered, Lines}.

no_output(#shell{page = #{maxOutput := Limit}}) ->
    erlbook_output:new(Limit).

add_event(ignored, _Shell, Output) ->
    Output;
add_event(Event, #shell{pid = Pid, evaluator = Evaluator}, Output) ->
    erlbook_output:event(Event, Pid, Evaluator, Output).

%% Reading the file costs as much as a prompt, so it waits until something may have written to it.
add_stdout(#{observed := Observed, observer := Observer} = Page, Output) ->
    case not Observed orelse erlbook_observer:has_displayed(Observer) of
        true -> erlbook_output:stdout(erlbook_capture:read_stdout(Page), Output);
        false -> Output
    end.
