%% Finds the erlbook command and runs it.
-module(rebar3_erlbook_command).

-export([find/1, run/4]).

%% The one that rebar.config names, else the project's own, else the one on PATH.
-spec find(rebar_state:t()) -> file:filename().
find(State) ->
    Root = rebar_dir:root_dir(State),
    Candidates =
        case proplists:get_value(command, rebar_state:get(State, erlbook, [])) of
            undefined -> [filename:absname("node_modules/.bin/erlbook", Root), "erlbook"];
            Named -> [filename:absname(Named, Root), Named]
        end,
    case [Found || Candidate <- Candidates, Found <- [os:find_executable(Candidate)], Found =/= false] of
        [Program | _] -> Program;
        [] -> throw({erlbook, {no_program, lists:last(Candidates)}})
    end.

%% The facts of the build go to erlbook in a file of terms. Its output goes straight to the terminal.
-spec run(file:filename(), [string()], [{atom(), binary() | [binary()]}], rebar_state:t()) -> ok.
run(Program, Arguments, Facts, State) ->
    File = filename:absname(filename:join(rebar_dir:base_dir(State), "erlbook-" ++ os:getpid() ++ ".config")),
    ok = filelib:ensure_dir(File),
    ok = file:write_file(File, [io_lib:format("~w.~n", [Fact]) || Fact <- Facts]),
    Port = open_port({spawn_executable, Program}, [{args, Arguments ++ ["--rebar3", File]}, nouse_stdio, exit_status]),
    Status = receive {Port, {exit_status, Code}} -> Code end,
    ok = file:delete(File),
    case Status of
        0 -> ok;
        _ -> throw({erlbook, {status, Status}})
    end.
