function rows = compare(varargin)
%COMPARE Gives the loss of threshold strategies, in dB against the unquantized bound.
%   ROWS = ONEBIT.COMPARE('thresholds', {'uniform', 'two-level', H}, 'snr', [0 20]) has a struct for each strategy and
%   SNR. H is an array of pulses x receivers x samples, whose row is called given, or what ONEBIT.DESIGN returned.
%   By default all installed strategies are compared. 'plot' names a PNG for the chart.
results = onebit.internal.call('compare', '', [], varargin);
rows = vertcat(results{:});
[~, order] = sort([rows.snr]);
[~, second] = sort({rows(order).thresholds});
rows = rows(order(second));
end
