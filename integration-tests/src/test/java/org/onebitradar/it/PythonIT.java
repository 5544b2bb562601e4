package org.onebitradar.it;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.onebitradar.testing.files.Project;

/** The Python package: its checks, and its own tests on the wheel in a fresh environment. */
class PythonIT {
    private static final Path SOURCE = Project.ROOT.resolve("features/python");

    @TempDir
    Path folder;

    @Test
    void itIsFormattedLintedAndTyped() {
        Project.need("ruff");
        Project.need("mypy");
        Run.of(
                        SOURCE,
                        "",
                        "ruff",
                        "format",
                        "--check",
                        "--config",
                        "pyproject.toml",
                        ".",
                        "../../integration-tests/benchmarks")
                .ok();
        Run.of(SOURCE, "", "ruff", "check", "--config", "pyproject.toml", ".", "../../integration-tests/benchmarks")
                .ok();
        Run.of(SOURCE, "", "mypy").ok();
    }

    @Test
    void theWheelInstallsAndItsTestsPass() {
        Path python = environment();
        Run.of(folder, "", python, "-m", "pip", "install", "--no-index", SOURCE).ok();
        ProcessBuilder tests = Run.builder(folder, python, "-m", "pytest", "-q", SOURCE.resolve("tests"));
        tests.environment().put("ONEBIT_JAVA_OPTIONS", String.join(" ", Run.BRIEF));
        Run.of(tests, "").ok();
    }

    @Test
    void anEditableInstallRunsFromTheCheckout() {
        Path python = environment();
        Run.of(folder, "", python, "-m", "pip", "install", "--no-index", "-e", SOURCE)
                .ok();
        Run run = Run.of(
                folder,
                "",
                python,
                "-B",
                "-c",
                "import onebit; print(onebit.__file__, len(onebit.simulate()['true_nsf']))");
        run.ok();
        run.says(Path.of("features", "python", "src").toString(), ".py 4");
    }

    private Path environment() {
        Project.need("python3");
        Project.need(
                "Python 3.11 with NumPy, pytest and pip",
                Run.of(folder, "", "python3", "-c", "import numpy, pytest, pip, tomllib")
                                .status()
                        == 0);
        Run.of(folder, "", "python3", "-m", "venv", "--system-site-packages", "--without-pip", "env")
                .ok();
        return folder.resolve("env/bin/python");
    }
}
