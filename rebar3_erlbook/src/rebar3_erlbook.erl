%% The provider behind `rebar3 erlbook', which rebar3_hex can also call for a package's documentation.
-module(rebar3_erlbook).

-export([init/1, do/1, format_error/1]).

-spec init(rebar_state:t()) -> {ok, rebar_state:t()}.
init(State) ->
    Provider = providers:create([
        {name, erlbook},
        {module, ?MODULE},
        {bare, true},
        {deps, [{default, lock}]},
        {example, "rebar3 erlbook [check [PATH...]]"},
        {short_desc, "Check the examples in the documentation, and build it."},
        {desc, "Check the examples in the documentation, and build it into doc/.\n"
               "With `check', only run the examples."},
        {opts, options()}
    ]),
    {ok, rebar_state:add_provider(State, Provider)}.

%% Under rebar3_hex the parsed arguments are that plugin's, and only `app' is among both.
options() ->
    [{form, undefined, undefined, string, "build (the default) or check"},
     {app, $a, "app", string, "Document one application of an umbrella, in its own doc/"}
     | [{Key, undefined, Flag, Type, Help} || {Key, Flag, Type, Help} <- passed_on()]].

passed_on() ->
    [{strict, "strict", undefined, "Fail on warnings too"},
     {no_cache, "no-cache", undefined, "Neither read nor write cached results"},
     {reporter, "reporter", string, "How to report, such as json or github"},
     {no_check, "no-check", undefined, "For build: run no examples"},
     {formats, "format", string, "For build: the formats, such as html,man"},
     {update, "update", undefined, "For check: write the shell's answers into the pages"},
     {coverage, "coverage", undefined, "For check: list what lacks documentation or examples"}].

-spec do(rebar_state:t()) -> {ok, rebar_state:t()} | {error, term()}.
do(State) ->
    {Options, Rest} = rebar_state:command_parsed_args(State),
    try
        Form = form(proplists:get_value(form, Options, "build")),
        Program = rebar3_erlbook_command:find(State),
        Compiled = compile(State),
        Arguments = flags(Options) ++ paths(Form, Options, Rest),
        [run(Program, Form, Arguments, Book, Compiled) || Book <- books(proplists:get_value(app, Options), Compiled)],
        {ok, State}
    catch
        throw:{erlbook, Reason} -> {error, {?MODULE, Reason}};
        throw:{compile, Error} -> Error
    end.

form("build") -> build;
form("check") -> check;
form(Other) -> throw({erlbook, {unknown_form, Other}}).

flags(Options) ->
    lists:append([["--" ++ Flag | [proplists:get_value(Key, Options) || Type =:= string]]
                  || {Key, Flag, Type, _} <- passed_on(), proplists:is_defined(Key, Options)]).

%% rebar3 takes the first word after the form for its own option `task'.
paths(check, Options, Rest) -> [filename:absname(Path) || Path <- proplists:get_all_values(task, Options) ++ Rest];
paths(build, _, _) -> [].

%% rebar3_hex calls a provider without those that it depends on, so this cannot be left to `deps'.
compile(State) ->
    Default = rebar_state:namespace(State, default),
    Compile = providers:get_provider(compile, rebar_state:providers(State)),
    case providers:do(Compile, rebar_state:command_parsed_args(Default, {[], []})) of
        {ok, Compiled} -> rebar_state:namespace(Compiled, rebar_state:namespace(State));
        {error, _} = Error -> throw({compile, Error})
    end.

%% Each book is a folder, and the application that gives it its version and options, if there is one.
%% On Hex every application of an umbrella is a package of its own.
books(undefined, State) ->
    case {rebar_state:namespace(State), rebar_state:project_apps(State)} of
        {hex, Apps} -> [{rebar_app_info:dir(App), App} || App <- Apps];
        {_, [App]} -> [{rebar_dir:root_dir(State), App}];
        {_, _} -> [{rebar_dir:root_dir(State), none}]
    end;
books(Name, State) ->
    case rebar_app_utils:find(rebar_utils:to_binary(Name), rebar_state:project_apps(State)) of
        {ok, App} -> [{rebar_app_info:dir(App), App}];
        error -> throw({erlbook, {unknown_app, Name}})
    end.

run(Program, check, Arguments, Book, State) ->
    rebar3_erlbook_command:run(Program, ["check" | Arguments], facts(Book, State), State);
run(Program, build, Arguments, {Folder, App} = Book, State) ->
    Options = if App =:= none -> rebar_state:get(State, erlbook, []); true -> rebar_app_info:get(App, erlbook, []) end,
    %% This is where rebar3_hex looks.
    Out = filename:absname(proplists:get_value(dir, Options, "doc"), Folder),
    rebar3_erlbook_command:run(Program, ["build", "--out", Out | Arguments], facts(Book, State), State),
    rebar3_erlbook_size:warn(Out).

facts({Folder, App}, State) ->
    Apps = rebar_state:all_deps(State) ++ rebar_state:project_apps(State),
    Text = fun unicode:characters_to_binary/1,
    [{root, Text(filename:absname(Folder))},
     {erl, Text(filename:join([code:root_dir(), "bin", "erl"]))},
     {code_path, [Text(filename:absname(rebar_app_info:ebin_dir(Each))) || Each <- Apps]}
     | [{version, Text(rebar_utils:vcs_vsn(App, rebar_app_info:original_vsn(App), State))} || App =/= none]].

-spec format_error(term()) -> iolist().
format_error({unknown_form, Form}) ->
    io_lib:format("There is no `rebar3 erlbook ~ts'. Run `rebar3 erlbook' or `rebar3 erlbook check'.", [Form]);
format_error({unknown_app, Name}) ->
    io_lib:format("The project has no application ~ts. Check --app.", [Name]);
format_error({no_program, Program}) ->
    io_lib:format("Cannot find ~ts. Install erlbook, or name it in rebar.config: {erlbook, [{command, \"PATH\"}]}.",
                  [Program]);
format_error({status, 1}) ->
    "The documentation has problems, which are listed above.";
format_error({status, Status}) ->
    io_lib:format("erlbook stopped with status ~b.", [Status]).
