function text = words(value)
%WORDS A value as the command line takes it: a row apart by spaces, and rows by bars. A column counts as a row.
if ischar(value) || isstring(value)
    text = char(value);
elseif islogical(value) && isscalar(value)
    text = mat2str(value);
elseif iscell(value)
    text = strjoin(cellfun(@onebit.internal.words, value(:)', 'UniformOutput', false), ' | ');
elseif ~isnumeric(value)
    error('onebit:input', 'An option cannot be a %s.', class(value));
elseif ~isvector(value)
    text = onebit.internal.words(num2cell(value, 2));
elseif isreal(value)
    text = strtrim(sprintf('%.17g ', value));
else
    text = strtrim(sprintf('%.17g%+.17gj ', [real(value(:)), imag(value(:))]'));
end
end
