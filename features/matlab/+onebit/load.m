function capture = load(capture)
%LOAD Gives any capture, packed or not, with plain signs and a threshold for every sample.
%   CAPTURE = ONEBIT.LOAD(FILE) takes a .npz or a .mat, or a struct of a capture's arrays.
[~, capture] = onebit.internal.call('convert', 'capture', capture, {});
end
