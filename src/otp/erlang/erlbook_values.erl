%% What the shell knows about an answer beyond the text that it printed.
-module(erlbook_values).

-export([details/2, bindings_command/1, bindings/2]).

-define(MAX_BYTES, 4000000).
-define(DEPTH_OF_HUGE_VALUES, 1000).

%% The whole value if the shell cut the text short, the shell's records, and whether an undefined function has a module.
-spec details(Shell :: pid(), Text :: binary()) -> #{whole => binary(), records := [map()], moduleExists := boolean()}.
details(Shell, Text) ->
    Details = #{records => [record(Record) || Record <- records(Shell)], moduleExists => module_exists(Text)},
    case binary:match(Text, <<"...">>) =/= nomatch andalso last_result(Shell) of
        {ok, Value} -> Details#{whole => print(Value)};
        _ -> Details
    end.

%% The call has loaded the module, if it could be.
module_exists(<<"** exception error: undefined function ", Function/binary>>) ->
    case erl_scan:string(unicode:characters_to_list(Function)) of
        {ok, [{atom, _, Module}, {':', _} | _], _} -> erlang:module_loaded(Module);
        _ -> false
    end;
module_exists(_Text) ->
    false.

%% A command whose result is a fun that has captured those of the variables that are bound. It binds none itself.
-spec bindings_command(Variables :: [binary()]) -> string().
bindings_command(Variables) ->
    unicode:characters_to_list(["fun() -> {", lists:join(", ", Variables), "} = erlbook_bindings end."]).

%% Each variable, with its value if it has one, once the shell has run that command. Empty if it could not.
-spec bindings(Shell :: pid(), Variables :: [binary()]) -> [#{name := binary(), value => binary()}].
bindings(Shell, Variables) ->
    [case erl_eval:binding(binary_to_atom(Name), Bindings) of
         {value, Value} -> #{name => Name, value => print(Value)};
         unbound -> #{name => Name}
     end
     || {ok, Fun} <- [last_result(Shell)], {fun_data, Bindings, _} <- [erl_eval:fun_data(Fun)], Name <- Variables].

%% The shell keeps its results for v/1 in its process dictionary. That is internal, so a test pins it.
last_result(Shell) ->
    {dictionary, Dictionary} = process_info(Shell, dictionary),
    case lists:keysort(1, [{Number, Value} || {{result, Number}, Value} <- Dictionary]) of
        [] -> error;
        Results -> {ok, element(2, lists:last(Results))}
    end.

print(Value) ->
    Depth = case erlang:external_size(Value) > ?MAX_BYTES of
                true -> ?DEPTH_OF_HUGE_VALUES;
                false -> -1
            end,
    unicode:characters_to_binary(io_lib:format("~0tP", [Value, Depth])).

records(Shell) ->
    [Form || Table <- ets:all(), ets:info(Table, name) =:= shell_records, ets:info(Table, owner) =:= Shell,
             {_, {attribute, _, record, _} = Form} <- ets:tab2list(Table)].

record({attribute, _, record, {Name, Fields}}) ->
    #{name => atom_to_binary(Name), fields => [field(Field) || Field <- Fields]}.

field({typed_record_field, Field, _Type}) ->
    field(Field);
field({record_field, Anno, Name}) ->
    field({record_field, Anno, Name, {atom, Anno, undefined}});
field({record_field, _, {atom, _, Name}, Default}) ->
    #{name => atom_to_binary(Name), default => unicode:characters_to_binary(erl_pp:expr(Default))}.
