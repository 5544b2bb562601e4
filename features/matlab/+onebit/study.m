function result = study(name, varargin)
%STUDY Runs a study file, or a bundled study by its name.
%   RESULT = ONEBIT.STUDY('hardware', 'trials', 20) has RESULT.summary, with a struct for each radar and swept value.
%   The trials, the charts and the report are kept only if 'out' names a folder.
results = onebit.internal.call('study', 'study', char(name), varargin);
result = results{1};
end
