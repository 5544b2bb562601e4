function rows = reach(varargin)
%REACH Tells how far each receiver sees one object in a world in metres.
%   ROWS = ONEBIT.REACH('scene', 'drive', 'find', 'pedestrian', 'receivers', '12 | 4 | 1 servo') has a struct for each
%   receiver, with range_m, at which it finds the object nine times in ten, loss_db, bits_per_s, and the curve ranges_m
%   and chances. 'trials' checks the curves with ml, and 'plot' names a PNG or SVG for the chart.
results = onebit.internal.call('reach', '', [], varargin);
rows = vertcat(results{:});
end
