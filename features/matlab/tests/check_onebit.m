function check_onebit(root)
%CHECK_ONEBIT The package as a user calls it. ROOT is the project's folder.
capture = onebit.simulate('tx', 2, 'rx', 4, 'slots', 16, 'targets', {[0.2 -0.3 2], [-0.1 0.1]}, 'rx_gains', [1; 1j; -1; 1]);
assert(isequal(capture.rx_gains(:), [1; 1j; -1; 1]));
result = onebit.estimate(capture);
assert(norm([result.nsf, result.ndf] - [0.2 -0.3; -0.1 0.1]) < 0.01);
assert(iscell(result.warnings) && isempty(result.warnings) && result.score.success);

name = '-it''s $(a) "b".mat';
save('-v7', ['./' name], '-struct', 'capture');
convex = onebit.estimate(name, struct('lambda', 2.5, 'unknown_noise', true));
assert(strcmp(convex.estimator, 'anm') && max(abs(convex.nsf - result.nsf)) < 1e-3);

bound = onebit.bound(fullfile(root, 'integration-tests', 'data', 'standard-0db-uniform.npz'), 'unknown_noise', 1);
assert(abs(bound.nsf(1) / 3.6388287e-07 - 1) < 1e-6);

frame = onebit.simulate('frame', true, 'loops', 16, 'samples', 64, 'targets', [3 30 1]);
alone = onebit.estimate(frame);
least = onebit.bound(frame, 'unquantized', true);
assert(abs(alone.x_m - 1.5) < 0.01 && abs(sqrt(least.range) / alone.range_std - 1) < 0.1);
radar = struct('tx', 2, 'rx', 4, 'samples', 64, 'loops', 16, 'start_frequency_hz', 77e9, ...
    'slope_hz_per_s', 60e12, 'sample_rate_hz', 2.5e6, 'chirp_period_s', 92e-6);
clouds = onebit.fmcw(permute(cat(4, frame.cube, frame.cube), [4 1 2 3]), 'config', radar);
assert(isequal([clouds.frame], [0 1]) && abs(clouds(2).x_m - 1.5) < 0.01 && isnan(clouds(2).elevation_deg));

small = {'tx', 2, 'rx', 4, 'slots', 16, 'pulses', 'all', 'snr', 10};
levels = reshape(0.5 * (1 + 1i) * (-1) .^ floor((1:16) .^ 2 / 7), [], 1);
plain = onebit.load(onebit.simulate(small{:}, 'thresholds', levels, 'threshold_bits', 0, 'packed', true));
assert(isequal(plain.thresholds, repmat(levels, [1, size(plain.signs, 2), 64])));
best = onebit.design(small{:}, 'draws', 4);
seen = onebit.reach('scene', 'drive', 'samples', 63, 'slots', 16, 'object', 'none', 'rcs_dbsm', -30, 'receivers', '12 | 1 zero');
assert(seen(1).range_m > seen(2).range_m && numel(seen(2).chances) == 100);
rows = onebit.compare(small{:}, 'trials', 2, 'thresholds', {'uniform', best, 0, 'zero'});
assert(isequal({rows.thresholds}, {'designed', 'given', 'uniform', 'zero'}));
assert(rows(1).loss_db < rows(3).loss_db - 2 && abs(rows(2).loss_db - rows(4).loss_db) < 1e-6);
results = onebit.study('bounds', 'trials', 1);
assert(numel(results.summary) > 1);

lastwarn('');
evalc('onebit.estimate(fullfile(root, ''integration-tests'', ''data'', ''faulty'', ''stuck-receiver.npz''));');
[~, id] = lastwarn();
assert(strcmp(id, 'onebit:warning'));

problem = struct('identifier', '', 'message', '');
try
    onebit.estimate(rmfield(capture, 'waveforms'));
catch problem
end
assert(strcmp(problem.identifier, 'onebit:input') && strncmp(problem.message, 'capture: waveforms: missing', 27));
disp('All checks passed.');
end
