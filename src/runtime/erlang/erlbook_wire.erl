%% The channel to erlbook: file descriptors 3 and 4, which examples do not print to.
%% A packet from erlbook is a batch of steps, and one to it is a list of answers.
-module(erlbook_wire).

-export([open/0, read/1, send/2, send_soon/2]).
-export_type([wire/0]).

-opaque wire() :: {port(), Courier :: pid()}.

-define(DELAY, 20).

-spec open() -> wire().
open() ->
    Port = open_port({fd, 3, 4}, [{packet, 4}, binary, eof]),
    {Port, spawn_opt(fun() -> courier(Port, []) end, [{priority, max}])}.

%% Waits for the next batch. The end of the input means that erlbook is gone.
-spec read(wire()) -> [map()].
read({Port, _}) ->
    receive
        {Port, {data, Batch}} -> binary_to_term(Batch);
        {Port, eof} -> erlang:halt(0, [{flush, false}])
    end.

%% Returns once the answer, and any that waited before it, have been written.
-spec send(wire(), map()) -> ok.
send({_, Courier}, Answer) ->
    Monitor = monitor(process, Courier),
    Courier ! {now, Answer, self(), Monitor},
    receive
        Monitor -> demonitor(Monitor, [flush]), ok;
        {'DOWN', Monitor, _, _, Reason} -> exit(Reason)
    end.

%% Waking erlbook costs as much as a prompt, so this lets answers wait some milliseconds for company.
-spec send_soon(wire(), map()) -> ok.
send_soon({_, Courier}, Answer) ->
    Courier ! {soon, Answer},
    ok.

courier(Port, Waiting) ->
    receive
        {soon, Answer} ->
            Waiting =:= [] andalso erlang:send_after(?DELAY, self(), due),
            courier(Port, [Answer | Waiting]);
        {now, Answer, From, Receipt} ->
            write(Port, [Answer | Waiting]),
            From ! Receipt,
            courier(Port, []);
        _Due ->
            Waiting =:= [] orelse write(Port, Waiting),
            courier(Port, [])
    end.

write(Port, Answers) ->
    port_command(Port, term_to_binary(lists:reverse(Answers))).
