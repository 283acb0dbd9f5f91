%% The options with which a project's build would compile a source file.
-module(erlbook_doc_options).

-export([of_source/1, real_name/1]).
-export_type([request/0]).

-type request() :: #{file := binary(), includes := [binary()], configs := [binary()], macros := [binary()],
                     applications := [#{name := binary(), folder := binary()}], _ => _}.

-define(LINKS, "erlbook_applications").

-spec of_source(request()) -> [compile:option()].
of_source(#{includes := Includes, configs := Configs, macros := Macros, applications := Applications}) ->
    Configured = lists:append([erl_opts(unicode:characters_to_list(Config)) || Config <- Configs]),
    %% The preprocessor refuses a macro that is defined twice, so the nearest rebar.config wins.
    lists:uniq(fun identity/1, Configured ++ lists:flatmap(fun erlc_macro/1, Macros)) ++
        [{i, link_to(Application)} || Application <- Applications] ++
        [{i, unicode:characters_to_list(Folder)} || Folder <- Includes].

%% A folder in which the application goes by its name, as it does in rebar3's build folder.
link_to(#{name := Name, folder := Folder}) ->
    Link = filename:join([?LINKS, binary:encode_hex(erlang:md5(Folder)), Name]),
    ok = filelib:ensure_dir(Link),
    _ = file:make_symlink(Folder, Link),
    unicode:characters_to_list(filename:dirname(Link)).

%% Where a file lies that was found through such a folder.
-spec real_name(file:filename()) -> file:filename().
real_name(?LINKS ++ _ = File) ->
    {Link, Rest} = lists:split(3, filename:split(File)),
    {ok, Folder} = file:read_link(filename:join(Link)),
    filename:join([Folder | Rest]);
real_name(File) ->
    File.

identity({d, Name, _}) -> {d, Name};
identity(Option) -> Option.

%% As erlc reads -D. It refuses a value that is no term, and so the macro stays undefined.
erlc_macro(Definition) ->
    case string:split(unicode:characters_to_list(Definition), "=") of
        [Name] -> [{d, list_to_atom(Name)}];
        [Name, Value] ->
            [{d, list_to_atom(Name), Term} || {ok, Tokens, _} <- [erl_scan:string(Value ++ ".")],
                                              {ok, Term} <- [erl_parse:parse_term(Tokens)]]
    end.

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
    Platform = [otp_version(), $-, erlang:system_info(system_architecture), $-,
                integer_to_list(8 * erlang:system_info({wordsize, external}))],
    re:run(Platform, Pattern, [unicode]) =/= nomatch.

otp_version() ->
    Release = erlang:system_info(otp_release),
    case file:read_file(filename:join([code:root_dir(), "releases", Release, "OTP_VERSION"])) of
        %% A patched installation has stars after its version.
        {ok, Version} -> string:trim(Version, trailing, "*\n");
        {error, _} -> Release
    end.
