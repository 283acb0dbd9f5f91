%% The options with which a project's build would compile a source file.
-module(erlbook_doc_options).

-export([of_source/1]).
-export_type([request/0]).

-type request() :: #{file := binary(), includes := [binary()], configs := [binary()], _ => _}.

-spec of_source(request()) -> [compile:option()].
of_source(#{includes := Includes, configs := Configs}) ->
    Configured = lists:append([erl_opts(unicode:characters_to_list(Config)) || Config <- Configs]),
    %% The preprocessor refuses a macro that is defined twice, so the nearest rebar.config wins.
    lists:uniq(fun identity/1, Configured) ++ [{i, unicode:characters_to_list(Folder)} || Folder <- Includes].

identity({d, Name, _}) -> {d, Name};
identity(Option) -> Option.

erl_opts(Config) ->
    case file:consult(Config) of
        {ok, Terms} -> lists:append([option(Option, Config) || {erl_opts, Options} <- Terms, Option <- Options]);
        {error, _} -> []
    end.

%% Only what changes the meaning of the source is taken.
option({i, Folder}, Config) -> [{i, filename:absname(Folder, filename:dirname(Config))}];
option({d, _} = Macro, _) -> [Macro];
option({d, _, _} = Macro, _) -> [Macro];
option({platform_define, Pattern, Name}, _) -> [{d, Name} || is_platform(Pattern)];
option({platform_define, Pattern, Name, Value}, _) -> [{d, Name, Value} || is_platform(Pattern)];
option({feature, _, _} = Feature, _) -> [Feature];
option({parse_transform, _} = Transform, _) -> [Transform];
option(_, _) -> [].

is_platform(Pattern) ->
    Platform = [erlang:system_info(otp_release), $-, erlang:system_info(system_architecture), $-,
                integer_to_list(8 * erlang:system_info(wordsize))],
    re:run(Platform, Pattern) =/= nomatch.
