function result = bound(capture, varargin)
%BOUND Gives the Cramer-Rao bounds at a capture's truth, as variances.
%   RESULT = ONEBIT.BOUND(CAPTURE) takes a file name or a struct. RESULT.nsf, ndf, magnitude and phase are in the order
%   of the true targets, and RESULT.loss_db is the loss against unquantized samples. A frame gives range, velocity,
%   angle and elevation instead, where its radar tells them.
%
%   ONEBIT.BOUND(CAPTURE, 'unknown_noise', true) puts the noise level among the unknowns.
results = onebit.internal.call('bound', 'capture', capture, varargin);
result = results{1};
end
