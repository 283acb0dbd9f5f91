%% The I/O protocol, as a terminal of 80 columns at which nobody types would answer it.
-module(erlbook_io).

-export([serve/1, is_read/1]).

%% Answers a request, and returns the text that it prints.
-spec serve({io_request, pid(), term(), term()}) -> binary().
serve({io_request, From, Tag, Request}) ->
    {Text, Reply} = request(Request),
    From ! {io_reply, Tag, Reply},
    Text.

%% Whether a request asks for something to be typed.
-spec is_read(term()) -> boolean().
is_read({requests, Requests}) -> lists:any(fun is_read/1, Requests);
is_read(Request) -> is_tuple(Request) andalso lists:member(element(1, Request), [get_line, get_chars, get_until]).

request({put_chars, Encoding, Characters}) ->
    try unicode:characters_to_binary(Characters, Encoding) of
        Text when is_binary(Text) -> {Text, ok};
        _ -> {<<>>, {error, put_chars}}
    catch
        error:badarg -> {<<>>, {error, put_chars}}
    end;
request({put_chars, Encoding, Module, Function, Arguments}) ->
    try apply(Module, Function, Arguments) of
        Characters -> request({put_chars, Encoding, Characters})
    catch
        _:_ -> {<<>>, {error, Function}}
    end;
request({put_chars, Characters}) ->
    request({put_chars, latin1, Characters});
request({put_chars, Module, Function, Arguments}) ->
    request({put_chars, latin1, Module, Function, Arguments});
request({requests, Requests}) ->
    lists:foldl(fun(Request, {Before, ok}) ->
                        {Text, Reply} = request(Request),
                        {<<Before/binary, Text/binary>>, Reply};
                   (_, Failed) ->
                        Failed
                end, {<<>>, ok}, Requests);
request({get_line, _, Prompt}) -> end_of_input(Prompt);
request({get_chars, _, Prompt, _}) -> end_of_input(Prompt);
request({get_until, _, Prompt, _, _, _}) -> end_of_input(Prompt);
request({get_geometry, columns}) -> {<<>>, 80};
request({get_geometry, _}) -> {<<>>, {error, enotsup}};
request(getopts) -> {<<>>, [{binary, false}, {encoding, unicode}]};
request({setopts, _}) -> {<<>>, ok};
request(_) -> {<<>>, {error, request}}.

end_of_input(Prompt) ->
    {unicode:characters_to_binary(io_lib:format_prompt(Prompt, unicode)), eof}.
