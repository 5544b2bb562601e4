function result = estimate(capture, varargin)
%ESTIMATE Finds the targets in a capture, or in a frame from ONEBIT.SIMULATE.
%   RESULT = ONEBIT.ESTIMATE(CAPTURE) takes a file name, a struct of a capture's arrays, or a snapshot matrix of
%   virtual elements x pulses. RESULT has the keys of the JSON, with a column for each key of the targets, such as
%   RESULT.nsf. The strongest target comes first.
%
%   ONEBIT.ESTIMATE(CAPTURE, 'estimator', 'anm', 'targets', 4) gives flags and settings, as pairs or as one struct.
%   Write underscores for their hyphens.
results = onebit.internal.call('estimate', 'capture', capture, varargin);
result = onebit.internal.tabulated(results{1}, {'nsf', 'ndf', 'magnitude', 'phase', 'angle_deg', ...
    'nsf_std', 'ndf_std', 'magnitude_std', 'phase_std', 'angle_std', 'snr_db', 'group'});
end
