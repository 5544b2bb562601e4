function result = design(varargin)
%DESIGN Finds the best shares of the threshold DAC's levels for a scene.
%   RESULT = ONEBIT.DESIGN('snr', 10, 'for', 'frequencies') has levels, shares, loss_db and floor_db.
%   ONEBIT.SIMULATE('thresholds', RESULT) plays it.
results = onebit.internal.call('design', '', [], varargin);
result = results{1};
end
