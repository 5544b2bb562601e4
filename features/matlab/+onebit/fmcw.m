function clouds = fmcw(recording, varargin)
%FMCW Finds the points in each frame of an FMCW recording.
%   CLOUDS = ONEBIT.FMCW(RECORDING, 'config', CONFIG) takes a file name, or a cube of loops x channels x samples.
%   CONFIG is a file name, or a struct with the keys of a properties file. A struct from ONEBIT.SIMULATE needs none.
%   CLOUDS(k) is a frame, with a column for each key of its points, such as CLOUDS(1).range_m.
%
%   Other flags and settings follow as pairs, such as 'one_bit', true or 'frames', '0-9'. Frames count from 0.
keys = {'range_m', 'velocity_mps', 'angle_deg', 'elevation_deg', 'magnitude', 'snr_db', 'x_m', 'y_m', 'z_m', ...
    'range_std', 'velocity_std', 'angle_std', 'elevation_std', 'velocity_step_mps', 'group'};
results = onebit.internal.call('fmcw', 'recording', recording, varargin);
results = cellfun(@(result) onebit.internal.tabulated(result, keys), results, 'UniformOutput', false);
clouds = vertcat(results{:});
end
