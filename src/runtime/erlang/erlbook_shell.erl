%% Types prompts into OTP's own shell, by being the terminal that it reads from and prints to.
-module(erlbook_shell).

-export([prepare/0, start/1, type/4, listen/3, know_records/3, stop/1]).
-export_type([shell/0]).

-record(shell, {pid :: pid(),
                leader :: pid(),
                page :: map(),
                %% The shell's request for its next command, and the process that will evaluate that.
                read :: tuple() | undefined,
                evaluator :: pid() | undefined,
                %% The number on the page and in the shell of each command so far, newest first.
                history = [] :: [{integer(), integer()}],
                records = [] :: [erl_parse:abstract_form()]}).

%% What has come out so far: pieces of text, newest first, and how the command ended.
-record(heard, {pieces = [] :: [{own | result | pid() | log, binary()}],
                size = 0 :: non_neg_integer(),
                ending :: undefined | {exception | complaint | lost, binary()},
                broken :: undefined | binary()}).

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
    Leader = erlbook_capture:relay(),
    %% shell:start/2 would do the same, after searching the whole code path for user_default.
    Pid = spawn(fun() -> group_leader(Leader, self()), put('$ancestors', []), shell:server(true, false) end),
    [monitor(process, Watched) || Watched <- [Pid, Leader]],
    {_Banner, Shell} = await_prompt(#shell{pid = Pid, leader = Leader, page = Page}, #heard{}),
    Shell.

%% Ends the shell, and returns what was printed that no prompt has heard.
-spec stop(shell() | undefined) -> binary().
stop(undefined) ->
    <<>>;
stop(Shell) ->
    #heard{pieces = Pieces} = drain(Shell, #heard{}, 0),
    erlbook_isolation:kill(own_processes(Shell)),
    iolist_to_binary(lists:reverse([Text || {_, Text} <- Pieces])).

%% Makes the records of the page's definitions known, as an author would with rd/2.
-spec know_records(shell(), [erl_parse:abstract_form()], erlbook_rewrite:names()) -> shell().
know_records(#shell{records = Known} = Shell, Records, Names) ->
    Declare = fun(Record, Before) ->
                      element(2, enter(Before, erlbook_rewrite:record_command(Record, Names), #heard{}))
              end,
    (lists:foldl(Declare, Shell, Records -- Known))#shell{records = Records}.

-spec type(shell(), Prompt :: map(), erlbook_rewrite:names(), erlbook_isolation:baseline()) -> {map(), shell()}.
type(#shell{page = Page} = Shell, #{commands := Commands, number := Label, expected := Expected}, Names, Baseline) ->
    Type = fun(Command, {Heard, Before}) -> command(Before, Command, Label, Names, as_printed(own, Heard)) end,
    {Typed, Next} = lists:foldl(Type, {as_printed(log, drain(Shell, #heard{}, 0)), Shell}, Commands),
    Others = erlbook_isolation:other_processes(Baseline, own_processes(Next)),
    Heard = hear_stdout(Page, settle(Next, Typed, Others, 20)),
    Answer = answer(Heard),
    case Answer of
        #{ending := lost} ->
            {Answer#{last => true}, Next};
        #{pieces := [], ending := value, text := Text} when Text =:= Expected; Expected =:= <<>> ->
            {Answer, Next};
        #{text := Text} ->
            %% The page may show text that is yet to come, and only the judge can tell.
            Details = erlbook_values:details(Next#shell.pid, Text),
            {maps:merge(Answer#{last => Others =/= [] andalso Expected =/= <<>>}, Details), Next}
    end.

%% Waits for the next text of another process, unless there is no process left that could print.
-spec listen(shell(), non_neg_integer(), erlbook_isolation:baseline()) -> map().
listen(#shell{page = Page} = Shell, Time, Baseline) ->
    Others = erlbook_isolation:other_processes(Baseline, own_processes(Shell)),
    Heard = settle(Shell, drain(Shell, #heard{}, case Others of [] -> 0; _ -> Time end), Others, 20),
    (answer(hear_stdout(Page, Heard)))#{last => Others =/= []}.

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

command(#shell{read = undefined} = Shell, _, _, _, Heard) ->
    {Heard, Shell};
command(#shell{history = History} = Shell, Command, Label, Names, Heard) ->
    Number = next_number(Shell),
    case erlbook_rewrite:command(Command, Names#{history => {Number, History}}) of
        {ok, Text} ->
            {Answered, Next} = enter(Shell, Text, Heard),
            %% A command that does not parse gets no number.
            Numbered = [{Label, Number} || next_number(Next) =/= Number],
            {Answered, Next#shell{history = lists:sublist(Numbered ++ History, 1000)}};
        {error, Complaint} ->
            {Heard#heard{ending = {complaint, Complaint}}, Shell}
    end.

next_number(#shell{read = {_, _, _, {get_until, _, Prompt, _, _, _}}}) ->
    IsDigit = fun(Char) -> Char >= $0 andalso Char =< $9 end,
    Backwards = lists:reverse(unicode:characters_to_list(Prompt)),
    Digits = lists:takewhile(IsDigit, lists:dropwhile(fun(Char) -> not IsDigit(Char) end, Backwards)),
    list_to_integer([$0 | lists:reverse(Digits)]);
next_number(_) ->
    0.

enter(#shell{read = undefined} = Shell, _, Heard) ->
    {Heard, Shell};
enter(#shell{pid = Pid, read = {_, Reader, Tag, {get_until, _, _, Module, Scan, Arguments}}} = Shell, Text, Heard) ->
    Evaluator = hd(evaluators(Pid, Reader) ++ [undefined]),
    Scanned = case apply(Module, Scan, [[], Text ++ "\n" | Arguments]) of
                  {more, Continuation} -> apply(Module, Scan, [Continuation, eof | Arguments]);
                  Done -> Done
              end,
    Reader ! {io_reply, Tag, not_eof(element(2, Scanned))},
    await_prompt(Shell#shell{read = undefined, evaluator = Evaluator}, Heard).

%% At the end of its input the shell would halt the VM.
not_eof({eof, Location}) -> {ok, [{dot, erl_anno:new(Location)}], Location};
not_eof(Tokens) -> Tokens.

await_prompt(Shell, #heard{ending = {lost, _}} = Heard) ->
    {Heard, Shell};
await_prompt(#shell{pid = Pid, evaluator = Evaluator} = Shell, Heard) ->
    case next_event(Shell, infinity) of
        {io_request, From, _, {get_until, _, _, erl_scan, _, _}} = Request when From =/= Evaluator ->
            case is_child(From, Pid) of
                true -> {Heard, Shell#shell{read = Request}};
                false -> await_prompt(Shell, hear(Request, Shell, Heard))
            end;
        Event ->
            await_prompt(Shell, hear(Event, Shell, Heard))
    end.

drain(_Shell, #heard{ending = {lost, _}} = Heard, _Time) ->
    Heard;
drain(Shell, Heard, Time) ->
    case next_event(Shell, Time) of
        timeout -> Heard;
        Event -> drain(Shell, hear(Event, Shell, Heard), 0)
    end.

%% Lets the processes that a command has woken run until they wait, so that their text comes with that command.
settle(Shell, Heard, Others, Rounds) ->
    erlang:yield(),
    Busy = [Pid || Pid <- Others ++ [whereis(logger_proxy)], is_pid(Pid), is_busy(Pid)],
    case drain(Shell, Heard, 0) of
        Heard when Busy =:= [] -> Heard;
        More when Rounds =:= 0 -> More;
        Heard -> settle(Shell, drain(Shell, Heard, 1), Others, Rounds - 1);
        More -> settle(Shell, More, Others, Rounds - 1)
    end.

is_busy(Pid) ->
    case process_info(Pid, [status, current_function]) of
        [_, {current_function, {code_server, call, _}}] -> true;
        [{status, Status}, _] -> Status =/= waiting;
        undefined -> false
    end.

next_event(#shell{pid = Pid, leader = Leader}, Time) ->
    receive
        {io_request, _, _, _} = Request -> Request;
        {Kind, Text} = Event when Kind =:= log orelse Kind =:= broken, is_binary(Text) -> Event;
        {'DOWN', _, process, Pid, _} -> {lost, <<"shell">>};
        {'DOWN', _, process, Leader, _} -> {lost, <<"leader">>};
        {'DOWN', _, process, _OfAnEarlierShell, _} -> ignored;
        {Wire, eof} when is_port(Wire) -> erlang:halt(0, [{flush, false}])
    after Time ->
        timeout
    end.

hear({io_request, Pid, _, _} = Request, #shell{pid = Pid} = Shell, Heard) ->
    case erlbook_io:serve(Request) of
        <<"** ", _/binary>> = Text -> Heard#heard{ending = {exception, Text}};
        <<"* ", _/binary>> = Text -> Heard#heard{ending = {complaint, Text}};
        <<"Throwing ", _/binary>> = Text -> add(own, Text, Shell, Heard);
        _BannerOrHint -> Heard
    end;
hear({io_request, From, _, Asked} = Request, #shell{evaluator = Evaluator} = Shell, Heard) ->
    Source = case Asked of
                 {requests, _} when From =:= Evaluator -> result;
                 _ when From =:= Evaluator -> own;
                 _ -> helper_or_other(From, Evaluator)
             end,
    add(Source, erlbook_io:serve(Request), Shell, Heard);
hear({log, Text}, Shell, Heard) -> add(log, Text, Shell, Heard);
hear({broken, Name}, _Shell, Heard) -> Heard#heard{broken = Name};
hear({lost, _} = Lost, _Shell, Heard) -> Heard#heard{ending = Lost};
hear(ignored, _Shell, Heard) -> Heard.

%% The compiler prints from a process of its own, but on behalf of the command.
helper_or_other(From, Evaluator) ->
    case is_pid(Evaluator) andalso is_child(From, Evaluator) andalso process_info(Evaluator, current_function) of
        {current_function, {compile, _, _}} -> own;
        _ -> From
    end.

add(_Source, <<>>, _Shell, Heard) ->
    Heard;
add(Source, Text, #shell{page = #{maxOutput := Limit}}, #heard{pieces = Pieces, size = Size} = Heard) ->
    case Size + byte_size(Text) of
        Total when Total > Limit -> Heard#heard{ending = {lost, <<"output">>}};
        Total -> Heard#heard{pieces = [{Source, Text} | Pieces], size = Total}
    end.

%% Reading the file costs as much as a prompt, so it is done only for pages that may write to it.
hear_stdout(#{readsStdout := true, maxOutput := Limit} = Page, #heard{pieces = Pieces} = Heard) ->
    case erlbook_capture:read_stdout(Page) of
        <<>> -> Heard;
        Text when byte_size(Text) > Limit -> Heard#heard{ending = {lost, <<"output">>}};
        Text -> Heard#heard{pieces = Pieces ++ [{stdout, Text}]}
    end;
hear_stdout(_Page, Heard) ->
    Heard.

%% Only a prompt's last command ends it. An exception that comes before that one is so much printed text.
as_printed(Source, #heard{ending = {Kind, Text}, pieces = Pieces} = Heard) when Kind =/= lost ->
    Heard#heard{ending = undefined, pieces = [{Source, Text} | Pieces]};
as_printed(_Source, Heard) ->
    Heard.

answer(#heard{pieces = Pieces, ending = Ending, broken = Broken}) ->
    {Later, Earlier} = lists:splitwith(fun({Source, _}) -> Source =/= result end, Pieces),
    {Kind, Text, Printed} =
        case {Ending, Earlier} of
            {undefined, [{result, Result} | Before]} -> {value, Result, Later ++ Before};
            {undefined, []} -> {none, <<>>, Pieces};
            {{lost, Cause}, _} -> {lost, Cause, []};
            %% A linked process can bring the command down just after its result. People see either.
            {{Failure, Message}, [{result, Result} | Before]} -> {Failure, Message, Later ++ [{racing, Result} | Before]};
            {{Failure, Message}, []} -> {Failure, Message, Pieces}
        end,
    #{kind => answered, ending => Kind, text => Text, broken => Broken,
      pieces => [#{source => source(Source), text => Piece} || {Source, Piece} <- lists:reverse(Printed)]}.

source(result) -> own;
source(Pid) when is_pid(Pid) -> list_to_binary(pid_to_list(Pid));
source(Name) -> Name.
