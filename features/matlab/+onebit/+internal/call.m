function [results, arrays] = call(command, label, data, pairs)
%CALL Runs a command in the worker. The request goes in a file, so none of the user's text meets a shell.
folder = tempname();
mkdir(folder);
cleanup = onCleanup(@() remove(folder));

request = struct('command', command, 'input', '', 'folder', pwd(), 'options', containers.Map());
plugins = false;
pairs = flattened(pairs);
for k = 1:2:numel(pairs)
    key = lower(char(pairs{k}));
    value = pairs{k + 1};
    if any(strcmp(key, {'waveforms', 'calibration', 'tx_codes'}))
        value = stored(folder, key, value);
    elseif strcmp(key, 'thresholds') && ~strcmp(command, 'study')
        [value, request.options] = strategies(folder, value, request.options);
    elseif strcmp(key, 'config') && isstruct(value)
        lines = cellfun(@(name) [name ' = ' onebit.internal.words(value.(name)) newline], fieldnames(value), 'UniformOutput', false);
        value = written(fullfile(folder, 'config.txt'), [lines{:}]);
    end
    request.options(key) = onebit.internal.words(value);
    plugins = plugins || strcmp(key, 'plugins');
end
if ~isempty(label)
    request.input = stored(folder, label, data);
end
if nargout > 1
    request.options('out') = fullfile(folder, 'written.mat');
elseif strcmp(command, 'study') && ~isKey(request.options, 'out')
    request.options('out') = fullfile(folder, 'study');
elseif strcmp(command, 'compare') && ~isKey(request.options, 'plot')
    request.options('plot') = fullfile(folder, 'plot.png');
end

% Only a worker that starts with a plug-in folder has the framework. The request then names the real one.
flags = repmat([' --plugins ' onebit.internal.quoted(folder)], 1, plugins);
input = written(fullfile(folder, 'request'), [jsonencode(request) newline]);
[~, output] = system([onebit.internal.launcher() ' worker' flags ' < ' onebit.internal.quoted(input)]);
line = regexp(output, '\{"status":[^\n]*', 'match', 'once');
if isempty(line)
    error('onebit:failed', 'OneBit Radar could not run; it needs Java 17 or later. %s', strtrim(output));
end
reply = jsondecode(line);
report(reply, folder);
results = cellfun(@jsondecode, reply.results, 'UniformOutput', false);
if ~isempty(label) && ~ischar(data) && ~isstring(data)
    results = cellfun(@(result) setfield(result, 'file', label), results, 'UniformOutput', false);
end
if nargout > 1
    arrays = load(request.options('out'));
end
end

function pairs = flattened(pairs)
if numel(pairs) == 1 && isstruct(pairs{1})
    pairs = reshape([fieldnames(pairs{1}), struct2cell(pairs{1})]', 1, []);
end
if mod(numel(pairs), 2) || ~all(cellfun(@(key) ischar(key) || isstring(key), pairs(1:2:end)))
    error('onebit:input', 'Options come as pairs of a name and a value, or as one struct.');
end
end

function [names, options] = strategies(folder, values, options)
% An array and a design go as files, to the strategies that play them.
if isstring(values)
    values = cellstr(values);
elseif ~iscell(values)
    values = {values};
end
for k = 1:numel(values)
    if isnumeric(values{k})
        options('given.array-file') = stored(folder, 'thresholds', double(values{k}));
        values{k} = 'given';
    elseif isstruct(values{k})
        options('designed.file') = written(fullfile(folder, 'design.json'), jsonencode(values{k}));
        values{k} = 'designed';
    elseif ~ischar(values{k}) && ~isstring(values{k})
        error('onebit:input', 'thresholds: expected a name, an array or a design, not a %s.', class(values{k}));
    end
    values{k} = char(values{k});
end
if numel(unique(values)) < numel(values)
    error('onebit:input', 'thresholds: one call takes each name once, one array and one design.');
end
names = strjoin(values(:)', ',');
end

function name = stored(folder, label, value)
% The name of a file, or of a new one with a struct's arrays or with one array.
if ischar(value) || isstring(value)
    name = char(value);
    return
end
if ~isstruct(value)
    value = struct(label, {value});
end
if ~isscalar(value) || isempty(fieldnames(value))
    error('onebit:input', '%s: expected one struct with arrays in it.', label);
end
name = fullfile(folder, [label '.mat']);
save('-v6', name, '-struct', 'value');
end

function name = written(name, text)
file = fopen(name, 'w');
fwrite(file, unicode2native(text, 'UTF-8'));
fclose(file);
end

function report(reply, folder)
errors = {};
for k = 1:numel(reply.messages)
    message = regexprep(reply.messages{k}, [regexptranslate('escape', [folder filesep]) '(\w+)\.\w+'], '$1');
    if strncmp(message, 'warning: ', 9)
        warning('onebit:warning', '%s', message(10:end));
    elseif strncmp(message, 'error: ', 7)
        errors{end + 1} = message(8:end); %#ok<AGROW>
    end
end
if reply.status == 2
    error('onebit:input', '%s', strjoin(errors, newline));
elseif reply.status ~= 0
    error('onebit:failed', '%s', strjoin(errors, newline));
end
end

function remove(folder)
for file = dir(folder)'
    if ~file.isdir
        delete(fullfile(folder, file.name));
    elseif ~any(strcmp(file.name, {'.', '..'}))
        remove(fullfile(folder, file.name));
    end
end
rmdir(folder);
end
