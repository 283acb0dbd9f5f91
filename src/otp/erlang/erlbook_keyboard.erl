%% Types what the page shows as typed after a program's prompt. Each line is echoed as a terminal would, and is then
%% compared with the page like any printed text, so a wrong guess here cannot make a wrong answer pass.
%% In a live shell, the lines are those that a reader types.
-module(erlbook_keyboard).

-export([new/1, live/0, enter/2, leave/1, printed/2, read/2, put_back/2, has_typed/1, has_ended/1]).
-export_type([keyboard/0]).

-record(keyboard, {%% The answer on the page, from below the last line that was typed.
                   shown :: binary() | [binary()],
                   %% What has been printed since then, newest first.
                   printed = [] :: [binary()],
                   %% The lines that a reader has typed and no program has read, or `none' if there is no reader.
                   entered = none :: [binary()] | none,
                   unread = [] :: string(),
                   has_typed = false :: boolean(),
                   has_ended = false :: boolean()}).

-opaque keyboard() :: #keyboard{}.

-spec new(Answer :: binary()) -> keyboard().
new(Answer) ->
    #keyboard{shown = Answer}.

-spec live() -> keyboard().
live() ->
    #keyboard{shown = [], entered = []}.

-spec enter(Lines :: binary(), keyboard()) -> keyboard().
enter(_Lines, #keyboard{entered = none} = Keyboard) ->
    Keyboard;
enter(Lines, #keyboard{entered = Entered} = Keyboard) ->
    Keyboard#keyboard{entered = Entered ++ binary:split(Lines, <<"\n">>, [global])}.

%% The reader types no more.
-spec leave(keyboard()) -> keyboard().
leave(Keyboard) ->
    Keyboard#keyboard{entered = none}.

-spec printed(binary(), keyboard()) -> keyboard().
printed(Text, #keyboard{printed = Printed} = Keyboard) ->
    Keyboard#keyboard{printed = [Text | Printed]}.

%% Gives the text that appears on the screen, and the input up to the end of a line.
%% Throws `{awaits, Prompt}' if a reader has yet to type it.
-spec read(Prompt :: binary(), keyboard()) -> {binary(), string() | eof, keyboard()}.
read(_Prompt, #keyboard{unread = [_ | _] = Unread} = Keyboard) ->
    {<<>>, Unread, Keyboard#keyboard{unread = []}};
read(Prompt, #keyboard{entered = []}) ->
    throw({awaits, Prompt});
read(Prompt, #keyboard{entered = [Line | Later]} = Keyboard) ->
    type(Prompt, Line, Keyboard#keyboard{entered = Later});
read(Prompt, #keyboard{shown = Shown} = Keyboard) when is_binary(Shown) ->
    Backwards = lists:reverse(binary:split(Shown, <<"\n">>, [global])),
    read(Prompt, Keyboard#keyboard{shown = lists:reverse(lists:dropwhile(fun is_remark/1, Backwards))});
read(Prompt, #keyboard{shown = Shown, printed = Printed} = Keyboard) ->
    Screen = iolist_to_binary(lists:reverse(Printed, [Prompt])),
    [Cue | Above] = lists:reverse(binary:split(Screen, <<"\n">>, [global])),
    Next = Keyboard#keyboard{printed = []},
    case {typed_after(Cue, candidates(Cue, length(Above), Shown)), pager_key(Prompt)} of
        {{<<"^D">>, Below}, _} -> type(Prompt, <<"^D">>, Next#keyboard{shown = Below});
        {{Line, Below}, _} -> type(Prompt, Line, Next#keyboard{shown = Below, has_typed = true});
        {none, none} -> {Prompt, eof, Next#keyboard{shown = [], has_ended = true}};
        {none, Key} -> type(Prompt, Key, Next)
    end.

%% Keeps the rest of a line for the next read.
-spec put_back(string() | eof, keyboard()) -> keyboard().
put_back(eof, Keyboard) -> Keyboard;
put_back(Rest, Keyboard) -> Keyboard#keyboard{unread = Rest}.

-spec has_typed(keyboard()) -> boolean().
has_typed(#keyboard{has_typed = HasTyped}) -> HasTyped.

%% Whether a program has asked for more than the page shows.
-spec has_ended(keyboard()) -> boolean().
has_ended(#keyboard{has_ended = HasEnded}) -> HasEnded.

is_remark(Line) ->
    lists:member(string:slice(string:trim(Line), 0, 1), [<<>>, <<"%">>]).

type(Prompt, <<"^D">>, Keyboard) ->
    {<<Prompt/binary, "^D\n">>, eof, Keyboard};
type(Prompt, Line, Keyboard) ->
    {<<Prompt/binary, Line/binary, "\n">>, unicode:characters_to_list(Line) ++ "\n", Keyboard}.

%% The page's lines from where the cursor is. A cue can be looked for even if the page leaves out some printed lines.
candidates(Cue, Count, Shown) ->
    Below = skip(Count, Shown),
    case Cue =:= <<>> orelse lists:any(fun(Line) -> after_cue(Cue, Line) =/= nomatch end, Below) of
        true -> Below;
        false -> Shown
    end.

skip(Count, [Line | Lines]) when Count > 0 ->
    case string:trim(Line) of
        <<"...">> -> Lines;
        _ -> skip(Count - 1, Lines)
    end;
skip(_Count, Lines) ->
    Lines.

%% The last line is the result, and is never typed.
typed_after(Cue, [Line | [_ | _] = Below]) ->
    case after_cue(Cue, Line) of
        nomatch -> typed_after(Cue, Below);
        <<>> when Below =:= [<<"eof">>] -> none;
        Typed -> {Typed, Below}
    end;
typed_after(_Cue, _Lines) ->
    none.

%% Editors drop the space at the end of a line.
after_cue(Cue, Line) ->
    case string:trim(Cue, trailing) of
        Line -> <<>>;
        _ -> string:prefix(Line, Cue)
    end.

%% OTP's pagers ask again for ever at the end of input.
pager_key(<<"more (y/n)?", _/binary>>) -> <<"n">>;
pager_key(<<"(c)ontinue (q)uit", _/binary>>) -> <<"q">>;
pager_key(<<"EOT  (q)uit", _/binary>>) -> <<"q">>;
pager_key(_Prompt) -> none.
