%% io:getopts/1 and io:setopts/2, with the options that this release's own terminal has. The caller's process
%% dictionary holds what has been set.
-module(erlbook_io_options).

-export([reset/1, set_terminal/1, getopts/1, setopts/2, value/2]).
-export_type([device/0]).

-type device() :: standard_io | user | standard_error.

-spec reset(unicode | latin1) -> ok.
reset(Encoding) ->
    put(?MODULE, #{key(standard_io, encoding) => Encoding}),
    ok.

%% Whether the devices say that they are a terminal, which is when programs print colours.
-spec set_terminal(boolean()) -> ok.
set_terminal(IsTerminal) ->
    store(#{terminal => IsTerminal}).

-spec getopts(device()) -> [{atom(), term()}].
getopts(Device) ->
    [{Name, value(Device, Name)} || Name <- names(Device)].

-spec setopts(device(), term()) -> ok | {error, enotsup}.
setopts(Device, Options) when length(Options) >= 0 ->
    Pairs = lists:map(fun as_pair/1, Options),
    case lists:all(fun(Pair) -> is_valid(Device, Pair) end, Pairs) of
        %% Of two values for an option, the first counts.
        true -> store(maps:from_list([{key(Device, Name), Value} || {Name, Value} <- lists:reverse(Pairs)]));
        false -> {error, enotsup}
    end;
setopts(_Device, _Options) ->
    {error, request}.

-spec value(device(), atom()) -> term().
value(Device, Name) ->
    maps:get(key(Device, Name), stored(), default(Device, Name)).

stored() ->
    case get(?MODULE) of
        undefined -> #{};
        Stored -> Stored
    end.

store(Changes) ->
    put(?MODULE, maps:merge(stored(), Changes)),
    ok.

%% The shell and `user' print to one terminal, which has one encoding.
key(user, encoding) -> {standard_io, encoding};
key(_Device, Name) when Name =:= terminal; Name =:= stdin; Name =:= stdout; Name =:= stderr -> terminal;
key(Device, Name) -> {Device, Name}.

default(standard_io, expand_fun) -> fun edlin_expand:expand/2;
default(Device, echo) -> Device =:= standard_io;
default(_Device, encoding) -> unicode;
default(_Device, log) -> none;
default(_Device, onlcr) -> true;
default(_Device, _Name) -> false.

names(Device) ->
    names(Device, list_to_integer(erlang:system_info(otp_release))).

names(standard_error, 25) -> [encoding];
names(standard_error, 26) -> [encoding, onlcr];
names(standard_error, Release) -> [encoding, onlcr, log | [terminal || Release >= 29]];
names(_, 25) -> [expand_fun, echo, binary, encoding];
names(_, 26) -> [expand_fun, echo, binary, encoding, terminal];
names(_, 27) -> [expand_fun, echo, binary, encoding, log, terminal, stdout, stderr, stdin];
names(_, _) -> [expand_fun, echo, line_history, log, binary, encoding, terminal, stdout, stderr, stdin].

as_pair(list) -> {binary, false};
as_pair({list, Flag}) when is_boolean(Flag) -> {binary, not Flag};
as_pair(Encoding) when Encoding =:= unicode; Encoding =:= latin1 -> {encoding, Encoding};
as_pair({encoding, utf8}) -> {encoding, unicode};
as_pair(Name) when is_atom(Name) -> {Name, true};
as_pair(Other) -> Other.

is_valid(Device, {Name, Value}) -> lists:member(Name, names(Device)) andalso takes(Name, Value);
is_valid(_Device, _Other) -> false.

takes(encoding, Value) -> Value =:= unicode orelse Value =:= latin1;
takes(expand_fun, Value) -> is_function(Value, 1) orelse is_function(Value, 2);
takes(log, Value) -> lists:member(Value, [none, output, input, all]);
takes(Name, Value) -> is_boolean(Value) andalso lists:member(Name, [binary, echo, line_history, onlcr]).
