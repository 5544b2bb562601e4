function text = quoted(name)
%QUOTED A file's name as one word for the system's shell.
if ispc()
    text = ['"' name '"'];
else
    text = ['''' strrep(name, '''', '''\''''') ''''];
end
end
