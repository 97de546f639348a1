package dev.foreshock.web;

import dev.foreshock.it.ChildProcess;
import dev.foreshock.testing.Shared;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.time.ZoneId;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.logging.Level;
import java.util.stream.Stream;
import org.awaitility.Awaitility;
import org.openqa.selenium.By;
import org.openqa.selenium.StaleElementReferenceException;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.logging.LogEntry;
import org.openqa.selenium.logging.LogType;
import org.openqa.selenium.remote.RemoteWebDriver;

/** The installed Chromium, headless, able to reach nothing but loopback. */
final class Chromium implements AutoCloseable {
    /** The browser's time zone, which is never UTC. */
    static final ZoneId ZONE = ZoneId.of("Asia/Kolkata");

    final RemoteWebDriver driver;

    private final ChromeDriverService service;

    /** Skips the calling test where Chromium is missing. */
    Chromium(Path profile) throws IOException {
        Optional<File> browser = onPath("chromium").or(() -> onPath("chromium-browser"));
        Optional<File> chromedriver = onPath("chromedriver");
        Shared.require(
                browser.isPresent() && chromedriver.isPresent(),
                "chromium and chromedriver are not on the PATH; on Debian, install chromium and chromium-driver");
        ChromeOptions options = new ChromeOptions()
                .setBinary(browser.orElseThrow())
                .addArguments(
                        "--headless",
                        "--window-size=1360,900",
                        "--user-data-dir=" + profile,
                        "--disable-gpu",
                        "--disable-dev-shm-usage",
                        "--disable-background-networking",
                        "--disable-component-update",
                        "--no-proxy-server",
                        "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1");
        if (System.getProperty("user.name").equals("root")) {
            options.addArguments("--no-sandbox");
        }
        options.setCapability(ChromeOptions.LOGGING_PREFS, Map.of(LogType.BROWSER, "ALL"));
        service = new ChromeDriverService.Builder()
                .usingDriverExecutable(chromedriver.orElseThrow())
                .withEnvironment(Map.of("TZ", ZONE.getId()))
                .build();
        service.start();
        try {
            driver = new RemoteWebDriver(service.getUrl(), options, false);
        } catch (RuntimeException e) {
            service.stop();
            throw e;
        }
    }

    /** The text of each match, read in one step, since the page changes between steps. */
    List<String> texts(String selector) {
        Object found = driver.executeScript(
                "return [...document.querySelectorAll(arguments[0])].filter(e => e.checkVisibility())"
                        + ".map(e => e.innerText)",
                selector);
        return ((List<?>) found).stream().map(String::valueOf).toList();
    }

    /** Waits for a visible match whose text holds the given one, and returns its text. */
    String awaitText(String selector, String part) {
        return Awaitility.await(selector + " showing '" + part + "'")
                .atMost(ChildProcess.PATIENCE)
                .until(
                        () -> texts(selector).stream()
                                .filter(text -> text.contains(part))
                                .findFirst(),
                        Optional::isPresent)
                .orElseThrow();
    }

    void awaitChange(String selector) {
        List<String> before = texts(selector);
        awaitThat(selector + " changing", () -> !texts(selector).equals(before));
    }

    void awaitThat(String what, Callable<Boolean> condition) {
        Awaitility.await(what).atMost(ChildProcess.PATIENCE).until(condition);
    }

    void click(By target) {
        Awaitility.await()
                .atMost(ChildProcess.PATIENCE)
                .ignoreException(StaleElementReferenceException.class)
                .untilAsserted(() -> driver.findElement(target).click());
    }

    /** How many charts have something drawn in colour; their axes and grids are grey. */
    long paintedCharts() {
        return (Long) driver.executeScript("""
                return [...document.querySelectorAll('canvas')].filter((canvas) => {
                  const { data } = canvas.getContext('2d').getImageData(0, 0, canvas.width, canvas.height);
                  return data.some((red, i) => i % 4 === 0 && data[i + 3] > 200 && Math.abs(red - data[i + 2]) > 60);
                }).length""");
    }

    /** Those since the last call. */
    List<String> consoleErrors() {
        return driver.manage().logs().get(LogType.BROWSER).getAll().stream()
                .filter(entry -> entry.getLevel().equals(Level.SEVERE))
                .map(LogEntry::getMessage)
                .toList();
    }

    @Override
    public void close() {
        try {
            driver.quit();
        } finally {
            service.stop();
        }
    }

    private static Optional<File> onPath(String name) {
        return Stream.of(System.getenv("PATH").split(File.pathSeparator))
                .map(folder -> new File(folder, name))
                .filter(File::canExecute)
                .findFirst();
    }
}
