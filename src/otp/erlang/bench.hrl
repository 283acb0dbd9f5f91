%% Evaluates an expression twenty times, so that the loop around it weighs less in the measurement.
-define(rep5(X), X, X, X, X, X).
-define(rep10(X), ?rep5(X), ?rep5(X)).
-define(rep20(X), ?rep10(X), ?rep10(X)).
