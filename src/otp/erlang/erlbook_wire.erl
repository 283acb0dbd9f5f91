%% The channel to erlbook: file descriptors 3 and 4, which examples do not print to.
%% A packet from erlbook is a batch of steps or a reader's keystrokes, and one to it is a list of answers.
-module(erlbook_wire).

-export([open/0, read/1, read_or_print/1, send/2, send_soon/2]).
-export_type([wire/0]).

-opaque wire() :: {port(), Writer :: pid()}.

-define(DELAY, 20).

-spec open() -> wire().
open() ->
    In = open_port({fd, 3, 3}, [in, {packet, 4}, binary, eof]),
    Out = open_port({fd, 4, 4}, [out, {busy_limits_port, {1, 1}}]),
    {In, spawn_opt(fun() -> writer(Out, []) end, [{priority, max}])}.

%% Waits for the next batch. The end of the input means that erlbook is gone.
-spec read(wire()) -> [map()] | map().
read({Port, _}) ->
    receive
        {Port, {data, Batch}} -> binary_to_term(Batch);
        {Port, eof} -> erlang:halt(0, [{flush, false}])
    end.

%% The same, unless something wants to be printed first.
-spec read_or_print(wire()) -> {batch, [map()] | map()} | erlbook_output:event().
read_or_print({Port, _}) ->
    receive
        {Port, {data, Batch}} -> {batch, binary_to_term(Batch)};
        {Port, eof} -> erlang:halt(0, [{flush, false}]);
        {io_request, _, _, _} = Request -> Request;
        {log, _} = Report -> Report
    end.

%% Returns once the answer, and any that waited before it, have been written.
-spec send(wire(), map()) -> ok.
send({_, Writer}, Answer) ->
    Monitor = monitor(process, Writer),
    Writer ! {now, Answer, self(), Monitor},
    receive
        Monitor -> demonitor(Monitor, [flush]), ok;
        {'DOWN', Monitor, _, _, Reason} -> exit(Reason)
    end.

%% Waking erlbook costs as much as a prompt, so this holds an answer back briefly, to send several at once.
-spec send_soon(wire(), map()) -> ok.
send_soon({_, Writer}, Answer) ->
    Writer ! {soon, Answer},
    ok.

writer(Port, Waiting) ->
    receive
        {soon, Answer} ->
            Waiting =:= [] andalso erlang:send_after(?DELAY, self(), due),
            writer(Port, [Answer | Waiting]);
        {now, Answer, From, Receipt} ->
            write(Port, [Answer | Waiting]),
            From ! Receipt,
            writer(Port, []);
        _Due ->
            Waiting =:= [] orelse write(Port, Waiting),
            writer(Port, [])
    end.

%% Another thread does the writing, and a VM that crashes does not wait for it. The port is busy until its last byte is
%% out, so the empty command returns only then.
write(Port, Answers) ->
    Packet = term_to_binary(lists:reverse(Answers)),
    port_command(Port, [<<(byte_size(Packet)):32>>, Packet]),
    port_command(Port, <<>>).
