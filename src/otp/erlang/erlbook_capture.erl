%% Brings the text that passes a group leader by to the server: that for `user' and `standard_error',
%% log reports, and what the VM writes straight to its standard output.
-module(erlbook_capture).

-export([install/0, name_shell/1, relay/1, call/3, print_to_stdout/1, read_stdout/1, skip_stdout/1, log/2]).

-include_lib("kernel/include/file.hrl").

-spec install() -> ok.
install() ->
    put(stdout, group_leader()),
    [begin unregister(Name), register(Name, relay(Name)) end
     || Name <- [user, standard_error], whereis(Name) =/= undefined],
    whereis(user_drv) =:= undefined orelse stand_in_for_terminal(whereis(user_drv)),
    %% Applications inherit this one.
    group_leader(whereis(user), whereis(application_controller)),
    case logger:get_handler_config(default) of
        {ok, #{module := logger_std_h, config := #{type := standard_io}} = Config} ->
            ok = logger:remove_handler(default),
            ok = logger:add_handler(default, ?MODULE, maps:without([id, module], Config));
        _ ->
            ok
    end.

%% A function defined at a prompt finds the others through shell:whereis/0. That reads the group from the dictionary
%% of user_drv, and the shell from the dictionary of the group. One process plays both, and passes all else on.
stand_in_for_terminal(Terminal) ->
    Loop = fun Loop() ->
                   receive
                       {?MODULE, Shell} -> put(current_group, self()), put(shell, Shell);
                       Other -> Terminal ! Other
                   end,
                   Loop()
           end,
    unregister(user_drv),
    register(user_drv, spawn(Loop)).

-spec name_shell(pid()) -> term().
name_shell(Shell) ->
    whereis(user_drv) =:= undefined orelse (user_drv ! {?MODULE, Shell}).

%% An I/O device that hands its requests to the caller. An example may kill it without harm to the server.
-spec relay(erlbook_io_options:device()) -> pid().
relay(Device) ->
    Server = self(),
    spawn(fun Relay() ->
                  receive
                      {io_request, _, _, _} = Request when Device =:= standard_io -> Server ! Request;
                      {io_request, From, Tag, Asked} -> Server ! {io_request, From, Tag, {erlbook_device, Device, Asked}};
                      _ -> ok
                  end,
                  Relay()
          end).

%% The callback of a logger handler.
-spec log(logger:log_event(), logger:handler_config()) -> ok.
log(Event, #{formatter := {Formatter, Config}}) ->
    erlbook_server ! {log, unicode:characters_to_binary(Formatter:format(Event, Config))},
    ok.

%% Calls a function in a process of its own, and drops what it prints.
-spec call(module(), atom(), term()) -> map().
call(Module, Function, Argument) ->
    Leader = whereis(user),
    Run = fun() ->
                  group_leader(Leader, self()),
                  try Module:Function(Argument) of
                      Value -> exit(#{kind => returned, value => Value})
                  catch
                      Class:Reason:Stack -> exit(raised(erl_error:format_exception(Class, Reason, Stack)))
                  end
          end,
    {_, Monitor} = spawn_monitor(Run),
    await(Monitor).

await(Monitor) ->
    receive
        {'DOWN', Monitor, _, _, #{kind := _} = Answer} -> Answer;
        {'DOWN', Monitor, _, _, Reason} -> raised(io_lib:format("exception exit: ~tP", [Reason, 20]));
        {io_request, _, _, _} = Request -> erlbook_io:serve(Request), await(Monitor)
    end.

raised(Message) ->
    #{kind => raised, message => unicode:characters_to_binary(Message)}.

%% Sends what is printed within some milliseconds to the standard output, as a VM without erlbook would.
-spec print_to_stdout(timeout()) -> ok.
print_to_stdout(Time) ->
    receive
        {io_request, _, _, _} = Request -> io:put_chars(get(stdout), erlbook_io:serve(Request));
        {log, Text} -> io:put_chars(get(stdout), Text)
    after Time ->
        ok
    end.

%% The standard output is a file. This returns what it has gained since the last call.
-spec read_stdout(#{stdout => binary(), _ => _}) -> binary().
read_stdout(#{stdout := Path, maxOutput := Limit}) ->
    Offset = get(stdout_offset),
    case stdout_size(Path) of
        Size when Size > Offset ->
            {ok, File} = prim_file:open(Path, [read]),
            {ok, Text} = prim_file:pread(File, Offset, min(Size - Offset, Limit + 1)),
            ok = prim_file:close(File),
            put(stdout_offset, Size),
            binary:replace(Text, <<"\r\n">>, <<"\n">>, [global]);
        _ ->
            <<>>
    end;
read_stdout(_) ->
    <<>>.

-spec skip_stdout(#{stdout := binary(), _ => _}) -> ok.
skip_stdout(#{stdout := Path}) ->
    put(stdout_offset, stdout_size(Path)),
    ok.

stdout_size(Path) ->
    case prim_file:read_file_info(Path) of
        {ok, #file_info{size = Size}} -> Size;
        {error, _} -> 0
    end.
