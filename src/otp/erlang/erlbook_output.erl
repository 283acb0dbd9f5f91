%% What has come out of a shell since a prompt was typed: the pieces of text by who printed them, and how it ended.
-module(erlbook_output).

-export([new/1, with_keyboard/2, event/4, stdout/2, complaint/2, as_printed/2, is_lost/1, text/1, answer/1]).
-export_type([output/0, event/0]).

-record(output, {limit :: non_neg_integer(),
                 size = 0 :: non_neg_integer(),
                 %% Newest first.
                 pieces = [] :: [{own | compiler | result | log | stdout | pid(), binary()}],
                 ending :: undefined | {exception | complaint | lost, binary()},
                 keyboard = erlbook_keyboard:new(<<>>) :: erlbook_keyboard:keyboard(),
                 %% The requests for input that wait for a reader to type, oldest first.
                 waiting = [] :: [event()],
                 broken :: undefined | binary()}).

-opaque output() :: #output{}.
-type event() :: {io_request, pid(), term(), term()} | {log | broken | lost | entered, binary()} | reader_left.

-spec new(MaxBytes :: non_neg_integer()) -> output().
new(Limit) ->
    #output{limit = Limit}.

-spec with_keyboard(erlbook_keyboard:keyboard(), output()) -> output().
with_keyboard(Keyboard, Output) ->
    Output#output{keyboard = Keyboard}.

-spec event(event(), Shell :: pid(), Evaluator :: pid() | undefined, output()) -> output().
event({io_request, Shell, _, _} = Request, Shell, _Evaluator, Output) ->
    case erlbook_io:serve(Request) of
        <<"** ", _/binary>> = Text -> Output#output{ending = {exception, Text}};
        <<"* ", _/binary>> = Text -> complaint(Text, Output);
        <<"Throwing ", _/binary>> = Text -> add(own, Text, Output);
        _BannerOrHint -> Output
    end;
%% After a command that does not scan, the shell drops the rest of its line.
event({io_request, From, _, {get_line, _, ''}} = Request, _Shell, Evaluator, Output) when From =/= Evaluator ->
    _ = erlbook_io:serve(Request),
    Output;
event({io_request, From, _, Asked} = Request, _Shell, Evaluator, Output) ->
    Source = case Asked of
                 %% The shell prints a result as one batch, which tells it from other text.
                 {requests, _} when From =:= Evaluator -> result;
                 _ when From =:= Evaluator -> own;
                 _ -> helper_or_other(From, Evaluator)
             end,
    try erlbook_io:serve(Request, Output#output.keyboard) of
        {Text, Keyboard} -> add(Source, Text, Output#output{keyboard = Keyboard})
    catch
        throw:{awaits, Prompt} ->
            Output#output.waiting =:= [] andalso erlbook_live:ask(Prompt),
            Output#output{waiting = Output#output.waiting ++ [Request]}
    end;
event({entered, Lines}, Shell, Evaluator, #output{keyboard = Keyboard} = Output) ->
    serve_waiting(erlbook_keyboard:enter(Lines, Keyboard), Shell, Evaluator, Output);
event(reader_left, Shell, Evaluator, #output{keyboard = Keyboard} = Output) ->
    serve_waiting(erlbook_keyboard:leave(Keyboard), Shell, Evaluator, Output);
event({log, Text}, _, _, Output) -> add(log, Text, Output);
event({broken, Name}, _, _, Output) -> Output#output{broken = Name};
event({lost, _} = Lost, _, _, Output) -> Output#output{ending = Lost}.

serve_waiting(Keyboard, Shell, Evaluator, #output{waiting = Waiting} = Output) ->
    lists:foldl(fun(Request, Before) -> event(Request, Shell, Evaluator, Before) end,
                Output#output{keyboard = Keyboard, waiting = []}, Waiting).

%% The compiler prints from a process of its own, but on behalf of the command.
helper_or_other(From, Evaluator) when is_pid(Evaluator), node(From) =:= node() ->
    case {process_info(From, parent), process_info(Evaluator, current_function)} of
        {{parent, Evaluator}, {current_function, {compile, _, _}}} -> compiler;
        _ -> From
    end;
helper_or_other(From, _Evaluator) ->
    From.

add(_Source, <<>>, Output) ->
    Output;
add(Source, Text, #output{limit = Limit, pieces = Pieces, size = Size} = Output) ->
    case Size + byte_size(Text) of
        Total when Total > Limit ->
            Output#output{ending = {lost, <<"output">>}};
        Total ->
            Source =:= result orelse erlbook_live:echo(Text),
            Output#output{pieces = [{Source, Text} | Pieces], size = Total}
    end.

%% Text from the VM's standard output. When it was written is not known, so it goes first.
-spec stdout(binary(), output()) -> output().
stdout(<<>>, Output) -> Output;
stdout(Text, #output{limit = Limit} = Output) when byte_size(Text) > Limit ->
    Output#output{ending = {lost, <<"output">>}};
stdout(Text, #output{pieces = Pieces} = Output) -> Output#output{pieces = Pieces ++ [{stdout, Text}]}.

-spec complaint(binary(), output()) -> output().
complaint(Text, Output) ->
    Output#output{ending = {complaint, Text}}.

%% Only a prompt's last command ends it. An exception that comes before that one is so much printed text.
-spec as_printed(own | log, output()) -> output().
as_printed(Source, #output{ending = {Kind, Text}, pieces = Pieces} = Output) when Kind =/= lost ->
    Output#output{ending = undefined, pieces = [{Source, Text} | Pieces]};
as_printed(_Source, Output) ->
    Output.

-spec is_lost(output()) -> boolean().
is_lost(#output{ending = {lost, _}}) -> true;
is_lost(_) -> false.

-spec text(output()) -> binary().
text(#output{pieces = Pieces}) ->
    iolist_to_binary(lists:reverse([Text || {_, Text} <- Pieces])).

%% The ShellAnswer of protocol.ts.
-spec answer(output()) -> map().
answer(#output{pieces = Pieces, ending = Ending, broken = Broken, keyboard = Keyboard}) ->
    {Later, Earlier} = lists:splitwith(fun({Source, _}) -> Source =/= result end, Pieces),
    {Kind, Text, Printed} =
        case {Ending, Earlier} of
            {undefined, [{result, Result} | Before]} -> {value, Result, Later ++ Before};
            {undefined, []} -> {none, <<>>, Pieces};
            {{lost, Cause}, _} -> {lost, Cause, []};
            %% A linked process can bring the command down just after its result. People see either.
            {{Failure, Message}, [{result, Result} | Before]} ->
                {Failure, Message, Later ++ [{racing, Result} | Before]};
            {{Failure, Message}, []} -> {Failure, Message, Pieces}
        end,
    #{kind => answered, ending => Kind, text => Text, broken => Broken,
      readKeyboard => erlbook_keyboard:has_ended(Keyboard), typed => erlbook_keyboard:has_typed(Keyboard),
      pieces => [#{source => source(Source), text => Piece} || {Source, Piece} <- lists:reverse(Printed)]}.

source(result) -> own;
source(Pid) when is_pid(Pid) -> list_to_binary(pid_to_list(Pid));
source(Name) -> Name.
