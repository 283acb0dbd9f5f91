%% The I/O protocol, as a terminal of 80 columns would answer it.
-module(erlbook_io).

-export([serve/1, serve/2]).

%% Answers a request while nobody is at the keyboard, and returns the text that it prints.
-spec serve({io_request, pid(), term(), term()}) -> binary().
serve(Request) ->
    element(1, serve(Request, erlbook_keyboard:new(<<>>))).

%% Throws `{awaits, Prompt}', and leaves the request unanswered, if it needs more than a reader has typed so far.
-spec serve({io_request, pid(), term(), term()}, erlbook_keyboard:keyboard()) ->
          {binary(), erlbook_keyboard:keyboard()}.
serve({io_request, From, Tag, Request}, Keyboard) ->
    {Text, Reply, Next} = request(Request, standard_io, Keyboard),
    From ! {io_reply, Tag, Reply},
    {Text, Next}.

%% The relays of erlbook_capture say which device was meant.
request({erlbook_device, Device, Request}, _, Keyboard) ->
    request(Request, Device, Keyboard);
request({requests, Requests}, Device, Keyboard) ->
    lists:foldl(fun(Request, {Before, ok, Earlier}) ->
                        {Text, Reply, Next} = request(Request, Device, Earlier),
                        {<<Before/binary, Text/binary>>, Reply, Next};
                   (_, Failed) ->
                        Failed
                end, {<<>>, ok, Keyboard}, Requests);
request({get_line, Encoding, Prompt}, Device, Keyboard) ->
    read(Prompt, fun(_, Line) -> {done, Line, []} end, {Device, Encoding}, Keyboard);
request({get_chars, Encoding, Prompt, Count}, Device, Keyboard) ->
    read(Prompt, fun(Earlier, Line) -> take(Count, Earlier, Line) end, {Device, Encoding}, Keyboard);
request({get_until, Encoding, Prompt, Module, Function, Arguments}, Device, Keyboard) ->
    Collect = fun(Earlier, Line) -> apply(Module, Function, [Earlier, Line | Arguments]) end,
    read(Prompt, Collect, {Device, Encoding}, Keyboard);
request(Request, Device, Keyboard) ->
    {Text, Reply} = request(Request, Device),
    {Text, Reply, erlbook_keyboard:printed(Text, Keyboard)}.

request({put_chars, Encoding, Characters}, Device) ->
    try unicode:characters_to_binary(Characters, Encoding) of
        Text when is_binary(Text) -> {displayed(Text, erlbook_io_options:value(Device, encoding)), ok};
        _ -> {<<>>, {error, put_chars}}
    catch
        error:badarg -> {<<>>, {error, put_chars}}
    end;
request({put_chars, Encoding, Module, Function, Arguments}, Device) ->
    try apply(Module, Function, Arguments) of
        Characters -> request({put_chars, Encoding, Characters}, Device)
    catch
        _:_ -> {<<>>, {error, Function}}
    end;
request({put_chars, Characters}, Device) ->
    request({put_chars, latin1, Characters}, Device);
request({put_chars, Module, Function, Arguments}, Device) ->
    request({put_chars, latin1, Module, Function, Arguments}, Device);
%% A page cannot show what a code does, so only an unknown one matters.
request({put_ansi, _Options, Code}, Device) ->
    try erlbook_io_options:value(Device, terminal) andalso io_ansi:format([Code], [], [{enabled, true}]) of
        false -> {<<>>, {error, request}};
        _ -> {<<>>, ok}
    catch
        _:_ -> {<<>>, {error, {put_ansi, unicode, Code}}}
    end;
request({get_geometry, columns}, _Device) -> {<<>>, 80};
request({get_geometry, _}, _Device) -> {<<>>, {error, enotsup}};
request(getopts, Device) -> {<<>>, erlbook_io_options:getopts(Device)};
request({setopts, Options}, Device) -> {<<>>, erlbook_io_options:setopts(Device, Options)};
request(_, _Device) -> {<<>>, {error, request}}.

displayed(Text, unicode) ->
    Text;
displayed(Text, latin1) ->
    << <<(escaped(Char))/binary>> || <<Char/utf8>> <= Text >>.

escaped(Char) when Char > 255 -> <<"\\x{", (integer_to_binary(Char, 16))/binary, "}">>;
escaped(Char) -> <<Char/utf8>>.

read(Prompt, Collect, {Device, Encoding}, Keyboard) ->
    try collect(unicode:characters_to_binary(io_lib:format_prompt(Prompt, unicode)), Collect, [], Keyboard) of
        {Text, Result, Next} -> {Text, encoded(Result, Encoding, erlbook_io_options:value(Device, binary)), Next}
    catch
        throw:{awaits, _} = Awaits -> throw(Awaits);
        _:_ -> {<<>>, {error, get_until}, Keyboard}
    end.

%% Reads lines until the collector has enough.
collect(Prompt, Collect, Earlier, Keyboard) ->
    case erlbook_keyboard:read(Prompt, Keyboard) of
        {Text, eof, Next} when Earlier =:= [] ->
            {Text, eof, Next};
        {Text, Line, Next} ->
            case Collect(Earlier, Line) of
                {done, Result, Rest} ->
                    {Text, Result, erlbook_keyboard:put_back(Rest, Next)};
                {more, _} when Line =:= eof ->
                    {Text, eof, Next};
                {more, Collected} ->
                    try collect(Prompt, Collect, Collected, Next) of
                        {More, Result, Last} -> {<<Text/binary, More/binary>>, Result, Last}
                    catch
                        throw:{awaits, More} -> throw({awaits, <<Text/binary, More/binary>>})
                    end
            end
    end.

take(_Count, Earlier, eof) ->
    {done, Earlier, eof};
take(Count, Earlier, Line) when length(Earlier) + length(Line) < Count ->
    {more, Earlier ++ Line};
take(Count, Earlier, Line) ->
    {Taken, Rest} = lists:split(Count, Earlier ++ Line),
    {done, Taken, Rest}.

encoded(Result, Encoding, IsBinary) ->
    case io_lib:char_list(Result) andalso unicode:characters_to_binary(Result, unicode, Encoding) of
        {error, _, _} -> {error, {no_translation, unicode, Encoding}};
        Binary when is_binary(Binary), IsBinary -> Binary;
        _ -> Result
    end.
