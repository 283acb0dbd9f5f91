%% Compiles a documented module for the examples that call it. Unlike reading, this runs parse transforms.
-module(erlbook_doc_compile).

-export([source/1]).

%% A module that needs one of the `awaited' as its parse transform is put off. `beams' are those compiled so far.
-spec source(erlbook_doc_options:request()) -> map().
source(#{file := Path, awaited := Awaited, beams := Beams} = Request) ->
    File = unicode:characters_to_list(Path),
    Name = filename:basename(Path, ".erl"),
    Options = erlbook_doc_options:of_source(Request),
    Forms = erlbook_doc:preprocess(File, Options),
    Answer = #{files => erlbook_doc:files(Forms), faults => []},
    case [Transform || Transform <- transforms(Forms, Options), lists:member(Transform, Awaited -- [Name])] of
        [] ->
            provide(Beams),
            maps:merge(Answer, compile(File, binary_to_atom(Name), Options -- [{parse_transform, binary_to_atom(Name)}]));
        _ ->
            Answer
    end.

transforms(Forms, Options) ->
    All = lists:flatten([Options | [Written || {attribute, _, compile, Written} <- Forms]]),
    [erlbook_doc:text(Transform) || {parse_transform, Transform} <- All].

provide(Beams) ->
    [ok = file:write_file(<<Name/binary, ".beam">>, Beam) || #{name := Name, beam := Beam} <- Beams],
    code:add_patha(filename:absname(".")).

compile(File, Module, Options) ->
    case compile:noenv_file(File, [binary, return_errors | Options]) of
        {ok, Module, Beam} ->
            #{beam => {bytes, Beam}};
        {ok, Other, _} ->
            failed(Module, [{File, [{1, compile, {module_name, Other, atom_to_list(Module)}}]}]);
        {error, Errors, Warnings} ->
            %% With warnings_as_errors there may be warnings alone.
            failed(Module, if Errors =:= [] -> Warnings; true -> Errors end)
    end.

failed(Module, ErrorsByFile) ->
    Faults = [(erlbook_doc_forms:fault(Error))#{file => erlbook_doc:text(erlbook_doc_options:real_name(File))}
              || {File, Errors} <- ErrorsByFile, Error <- Errors],
    #{faults => Faults, beam => {bytes, stand_in(Module, hd(Faults))}}.

%% Without this module in its place, an older beam further down the code path would answer for the source.
stand_in(Module, #{file := File, line := Line, message := Message}) ->
    Why = lists:flatten(io_lib:format("~ts:~w: ~ts", [filename:basename(File), Line, Message])),
    A = erl_anno:new(1),
    Raise = {call, A, {atom, A, error}, [erl_parse:abstract({does_not_compile, Why})]},
    Handler = '$handle_undefined_function',
    {ok, Module, Beam} =
        compile:noenv_forms([{attribute, A, module, Module}, {attribute, A, export, [{Handler, 2}]},
                             {function, A, Handler, 2, [{clause, A, [{var, A, '_'}, {var, A, '_'}], [], [Raise]}]}], []),
    Beam.
