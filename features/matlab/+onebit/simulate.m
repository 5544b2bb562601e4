function capture = simulate(varargin)
%SIMULATE Gives a simulated capture with its truth, as a struct of arrays.
%   CAPTURE = ONEBIT.SIMULATE() is the standard scene.
%
%   ONEBIT.SIMULATE('snr', 10, 'targets', [0.1 0.2; -0.3 0.05]) changes its keys. A target is a row of NSF, NDF and, if
%   you wish, magnitude and phase. With 'frame', true the result is an FMCW frame.
%
%   'thresholds' is a strategy's name, what ONEBIT.DESIGN returned, or an array of pulses x receivers x samples, in
%   which any axis may be 1.
[~, capture] = onebit.internal.call('simulate', '', [], varargin);
end
