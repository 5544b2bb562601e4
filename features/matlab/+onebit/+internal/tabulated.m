function result = tabulated(result, keys)
%TABULATED Adds a column for each key of the targets. KEYS are there even with no target. What is unknown is NaN.
rows = result.targets;
if isstruct(rows)
    rows = num2cell(rows);
end
for key = keys
    result.(key{1}) = nan(numel(rows), 1);
end
for k = 1:numel(rows)
    for key = fieldnames(rows{k})'
        if ~isfield(result, key{1})
            result.(key{1}) = nan(numel(rows), 1);
        end
        if ~isempty(rows{k}.(key{1}))
            result.(key{1})(k) = rows{k}.(key{1});
        end
    end
end
if isempty(result.noise_sigma)
    result.noise_sigma = NaN;
end
if isempty(result.warnings)
    result.warnings = cell(0, 1);
end
end
