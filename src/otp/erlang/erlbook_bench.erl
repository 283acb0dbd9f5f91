%% Runs benchmark modules: those whose benchmarks/0 returns {Iterations, [Name]}, with a Name/1 for each.
-module(erlbook_bench).

-export([try_once/1, list/1, time/1]).

%% Calls each benchmark with a count of 1, and returns what went wrong.
-spec try_once(module()) -> [binary()].
try_once(Module) ->
    case listed(Module) of
        {ok, _Iterations, Names} -> [Fault || Name <- Names, {error, Fault} <- [run(Module, Name, 1)]];
        {error, Fault} -> [Fault]
    end.

-spec list(Module :: binary()) -> #{iterations := pos_integer(), names := [binary()]} | #{fault := binary()}.
list(Module) ->
    case listed(binary_to_atom(Module)) of
        {ok, Iterations, Names} -> #{iterations => Iterations, names => [atom_to_binary(Name) || Name <- Names]};
        {error, Fault} -> #{fault => Fault}
    end.

%% Times one run. The server calls this in a new process, so no run inherits the heap of another.
-spec time(#{module := binary(), name := binary()}) -> #{nanoseconds := integer()} | #{fault := binary()}.
time(#{module := ModuleName, name := Name}) ->
    {Module, Function} = {binary_to_atom(ModuleName), binary_to_atom(Name)},
    {ok, Iterations, _} = listed(Module),
    Start = erlang:monotonic_time(nanosecond),
    case run(Module, Function, Iterations) of
        ok -> #{nanoseconds => erlang:monotonic_time(nanosecond) - Start};
        {error, Fault} -> #{fault => Fault}
    end.

listed(Module) ->
    try Module:benchmarks() of
        {Iterations, [Name | _] = Names} when is_integer(Iterations), Iterations > 0, is_atom(Name) ->
            {ok, Iterations, Names};
        Other -> fault("benchmarks/0 must return {Iterations, [Name]}, but returned ~0tP", [Other, 12])
    catch
        error:undef -> fault("a benchmark module must export benchmarks/0, which returns {Iterations, [Name]}", []);
        Class:Reason -> fault("benchmarks/0 raised ~w:~0tP", [Class, Reason, 12])
    end.

run(Module, Name, Iterations) ->
    try Module:Name(Iterations) of
        ok -> ok;
        Other -> fault("~tw/1 must return ok, but returned ~0tP", [Name, Other, 12])
    catch
        Class:Reason -> fault("~tw/1 raised ~w:~0tP", [Name, Class, Reason, 12])
    end.

fault(Format, Arguments) ->
    {error, unicode:characters_to_binary(io_lib:format(Format, Arguments))}.
