%% What a VM does only for a reader who types into it from a browser.
-module(erlbook_live).

-export([echo_to/1, echo/1, ask/1, complete/2]).

%% From now on, text is also sent as soon as it is printed, ahead of the answer that holds it.
-spec echo_to(erlbook_wire:wire()) -> map().
echo_to(Wire) ->
    put(?MODULE, Wire),
    #{kind => done}.

-spec echo(binary()) -> ok.
echo(Text) ->
    send(#{kind => printed, text => Text}).

%% Says that a program waits for a line.
-spec ask(Prompt :: binary()) -> ok.
ask(Prompt) ->
    send(#{kind => reading, prompt => Prompt}).

send(Message) ->
    case get(?MODULE) of
        undefined -> ok;
        Wire -> erlbook_wire:send_soon(Wire, Message)
    end.

%% The names that start with a prefix, each with the `:' or `(' that follows it.
-spec complete(Step :: map(), erlbook_rewrite:names()) -> map().
complete(#{module := Module, prefix := Prefix}, #{aliases := Aliases}) ->
    Names = [unicode:characters_to_binary(Name) || Name <- names(binary_to_atom(Module), Aliases)],
    #{kind => completed, names => [Name || Name <- Names, string:prefix(Name, Prefix) =/= nomatch]}.

names('', _Aliases) ->
    Imported = [Function || {Name, Arity} = Function <- exports(erlang), erl_internal:bif(Name, Arity)],
    [[Name, $:] || {Name, _, _} <- code:all_available(), not is_hidden(Name)] ++
        functions(Imported ++ exports(shell_default));
names(Module, Aliases) ->
    functions(exports(maps:get(Module, Aliases, Module))).

functions(Exports) ->
    [[io_lib:write_atom(Name), $(] || {Name, _} <- Exports, Name =/= module_info].

exports(Module) ->
    case code:ensure_loaded(Module) of
        {module, _} -> erlang:get_module_info(Module, exports);
        {error, _} -> []
    end.

is_hidden(Name) ->
    string:find(Name, "erlbook_") =/= nomatch.
