%% Finds which files and variables a call reads, from its arguments.
-module(erlbook_reads).

-export([folders/1, observe/3]).
-export_type([folders/0]).

%% A path is the list of its parts.
-record(folders, {current :: [string()],
                  %% It holds the scratch folder and erlbook's own files.
                  workspace :: [string()],
                  otp :: [string()],
                  %% Those that every cached result depends on anyway.
                  known :: [[string()]]}).

-opaque folders() :: #folders{}.

-spec folders(Scratch :: binary()) -> folders().
folders(Scratch) ->
    Current = resolve(Scratch, []),
    Workspace = lists:droplast(Current),
    Code = [resolve(Folder, []) || [$/ | _] = Folder <- [code:root_dir(), code:which(shell_default) | code:get_path()]],
    #folders{current = Current, workspace = Workspace, otp = resolve(code:root_dir(), []),
             known = [Workspace, ["dev", "null"] | Code]}.

-spec observe(erlbook_effects:effect(), Arguments :: [term()], folders()) ->
          {[erlbook_observer:observation()], folders()}.
observe(Effect, Arguments, Folders) ->
    try
        {observations(Effect, Arguments, Folders), moved(Effect, Arguments, Folders)}
    catch
        %% The name is not text, or does not tell which file is meant.
        error:_ -> {[untracked], Folders}
    end.

observations(getenv, [Name], _Folders) ->
    [{variable, to_binary(Name)}];
observations(open, [Name, Modes], Folders) ->
    case Modes -- [write, append, exclusive] of
        Modes -> observations(reads_file, [Name], Folders);
        _ -> observations(writes_files, [Name], Folders)
    end;
observations(Effect, [Name | _], Folders) when Effect =:= reads_file; Effect =:= set_cwd ->
    reads(file, Name, Folders);
observations(reads_info, [Name | _], Folders) ->
    reads(info, Name, Folders);
%% The next run would find what this one has left.
observations(writes_files, Arguments, #folders{current = Current, workspace = Workspace}) ->
    [untracked || Name <- Arguments, is_list(Name) orelse is_binary(Name), not is_options(Name),
                  not is_within([Workspace, ["dev", "null"]], locate(Name, Current))];
%% Under the name of one of OTP's files, a module would pass for one that may stay loaded.
observations(loads_code, [_Module, Name, _Beam], #folders{current = Current, otp = Otp}) ->
    [changed || is_within([Otp], resolve(Name, Current))];
observations(Observations, _Arguments, _Folders) when is_list(Observations) ->
    Observations.

is_options(Argument) ->
    is_list(Argument) andalso lists:any(fun is_tuple/1, Argument).

reads(What, Name, #folders{current = Current, known = Known}) ->
    Path = locate(Name, Current),
    [read(What, Path) || not is_within(Known, Path)].

%% What these give is not what is stored anywhere.
read(_What, [Top | _]) when Top =:= "dev"; Top =:= "proc"; Top =:= "sys" -> untracked;
read(What, Path) -> {What, to_binary(absolute(Path))}.

moved(set_cwd, [Name], #folders{current = Current} = Folders) ->
    Path = resolve(Name, Current),
    case prim_file:read_file_info(absolute(Path) ++ "/.") of
        {ok, _} -> Folders#folders{current = Path};
        {error, _} -> Folders
    end;
moved(_Effect, _Arguments, Folders) ->
    Folders.

is_within(Folders, Path) ->
    lists:any(fun(Folder) -> lists:prefix(Folder, Path) end, Folders).

%% Fails if the name has `..' after a link, which leads to the folder above the link's target.
locate(Name, Current) ->
    resolve(Name, Current, fun(Left) -> {error, _} = prim_file:read_link_all(absolute(lists:reverse(Left))) end).

resolve(Name, Current) ->
    resolve(Name, Current, fun(_Left) -> ok end).

resolve(Name, Current, OnLeaving) ->
    Step = fun("/", _) -> [];
              (".", Above) -> Above;
              ("..", []) -> [];
              ("..", [_ | Above] = Left) -> OnLeaving(Left), Above;
              (Part, Above) -> [Part | Above]
           end,
    Parts = filename:split(unicode:characters_to_list(filename:flatten(Name))),
    lists:reverse(lists:foldl(Step, lists:reverse(Current), Parts)).

absolute(Path) ->
    filename:join(["/" | Path]).

to_binary(Text) ->
    <<_/binary>> = unicode:characters_to_binary(Text).
