function command = launcher()
%LAUNCHER The start of a command line that runs OneBit Radar.
beside = fileparts(fileparts(fileparts(mfilename('fullpath'))));
script = fullfile(beside, '..', '..', 'onebit');
shell = 'sh ';
start = '';
if ispc()
    % Windows strips the outer quotes from a line that begins with one.
    script = [script '.cmd'];
    shell = 'call ';
    start = 'call ';
end
jars = {getenv('ONEBIT_JAR'), fullfile(beside, 'onebit.jar')};
jars = jars(cellfun(@(jar) exist(jar, 'file') == 2, jars));
if isempty(jars) && exist(script, 'file') == 2
    % In a checkout, this builds the jar if need be.
    command = [shell onebit.internal.quoted(script)];
    return
end
jars{end + 1} = fullfile(beside, '..', 'cli', 'target', 'onebit.jar');
if exist(jars{1}, 'file') ~= 2
    error('onebit:failed', 'onebit.jar was not found. Copy it into %s, or set ONEBIT_JAR to it.', beside);
end
java = 'java';
if ~isempty(getenv('JAVA_HOME'))
    java = onebit.internal.quoted(fullfile(getenv('JAVA_HOME'), 'bin', 'java'));
end
command = [start java ' ' getenv('ONEBIT_JAVA_OPTIONS') ...
    ' -Dsun.misc.unsafe.memory.access=allow -jar ' onebit.internal.quoted(jars{1})];
end
