//! The cloud's page under a real mouse pointer, through Chromium's DevTools pipe.

use std::io::{BufRead, BufReader, Write};
use std::os::unix::fs::MetadataExt;
use std::process::{Child, ChildStdout, Command, Stdio};

use serde_json::{Value, json};

use crate::Desk;

const FLAGS: &str = "--headless --disable-gpu --disable-quic --no-first-run --disable-background-networking \
                     --disable-component-update --disable-sync --remote-debugging-pipe --window-size=1280,800";

struct Browser {
    process: Child,
    replies: BufReader<ChildStdout>,
    session: Option<Value>,
    calls: u64,
}

impl Browser {
    fn open(desk: &Desk, page: &str) -> Self {
        let is_root = desk.path("").metadata().unwrap().uid() == 0;
        // The pipe is descriptors 3 and 4.
        let mut process = Command::new("sh")
            .args(["-c", r#"exec "${CHROMIUM:-chromium}" "$@" 3<&0 4>&1 </dev/null >/dev/null 2>&1"#, "sh"])
            .args(FLAGS.split_whitespace().chain(is_root.then_some("--no-sandbox")))
            .arg(format!("--user-data-dir={}", desk.path("profile").display()))
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .spawn()
            .unwrap();
        let replies = BufReader::new(process.stdout.take().unwrap());
        let mut browser = Self { process, replies, session: None, calls: 0 };
        let target =
            browser.call("Target.createTarget", json!({"url": format!("file://{}", desk.path(page).display())}));
        let attached = browser.call("Target.attachToTarget", json!({"targetId": target["targetId"], "flatten": true}));
        browser.session = Some(attached["sessionId"].clone());
        let loaded = (0..600).any(|_| {
            std::thread::sleep(std::time::Duration::from_millis(100));
            browser.evaluate("location.protocol === 'file:' && document.readyState === 'complete'") == true
        });
        assert!(loaded, "the page did not load");
        browser
    }

    fn call(&mut self, method: &str, parameters: Value) -> Value {
        const GONE: &str = "Chromium does not answer; put it on the PATH or name it in CHROMIUM";
        self.calls += 1;
        let mut request = json!({"id": self.calls, "method": method, "params": parameters});
        if let Some(session) = &self.session {
            request["sessionId"] = session.clone();
        }
        self.process.stdin.as_ref().unwrap().write_all(format!("{request}\0").as_bytes()).expect(GONE);
        loop {
            let mut message = Vec::new();
            self.replies.read_until(0, &mut message).expect(GONE);
            let reply: Value = serde_json::from_slice(message.strip_suffix(b"\0").expect(GONE)).unwrap();
            if reply["id"] == self.calls {
                return reply["result"].clone();
            }
        }
    }

    fn evaluate(&mut self, expression: &str) -> Value {
        self.call("Runtime.evaluate", json!({"expression": expression, "returnByValue": true}))["result"]["value"]
            .clone()
    }

    fn point_at(&mut self, selector: &str) {
        let area = self.evaluate(&format!("document.querySelector({selector:?}).getBoundingClientRect().toJSON()"));
        let [x, y] = [["left", "right"], ["top", "bottom"]]
            .map(|sides| sides.iter().map(|&side| area[side].as_f64().unwrap() / 2.0).sum::<f64>());
        self.call("Input.dispatchMouseEvent", json!({"type": "mouseMoved", "x": x, "y": y}));
    }

    /// The words that are not faded, once all transitions are over.
    fn bright_words(&mut self) -> Value {
        self.evaluate(
            "document.getAnimations().forEach((animation) => animation.finish());
             [...document.querySelectorAll('.word')].filter((word) => getComputedStyle(word).opacity > 0.9)
                 .map((word) => word.getAttribute('aria-label')).sort()",
        )
    }
}

impl Drop for Browser {
    /// Chromium quits when its pipe closes, which `wait` sees to.
    fn drop(&mut self) {
        let _ = self.process.wait();
    }
}

#[test]
#[ignore = "needs Chromium"]
fn in_chromium_pointing_at_a_word_shows_its_related_words() {
    let desk = Desk::new();
    desk.write("<script>.txt", "The cat and the dog. The cat and O'Brien. The red and the blue.");
    desk.run("cloud <script>.txt -o page.html");
    let mut browser = Browser::open(&desk, "page.html");
    let all = json!(["O'Brien", "blue", "cat", "dog", "red"]);
    assert_eq!(browser.evaluate("document.title"), "<script>");
    assert_eq!(browser.evaluate("document.querySelectorAll('[src], [href]').length"), 0);
    assert_eq!(browser.bright_words(), all);

    browser.point_at("[aria-label=cat]");
    assert_eq!(browser.bright_words(), json!(["O'Brien", "cat", "dog"]));
    let details = browser.evaluate("[...document.querySelectorAll('#details span')].map((span) => span.textContent)");
    assert_eq!(details, json!(["cat occurs 2 times and is most related to", "dog 0.71", "O'Brien 0.71"]));
    browser.point_at("[aria-label=red]");
    assert_eq!(browser.bright_words(), json!(["blue", "red"]));
    browser.point_at("footer");
    assert_eq!(browser.bright_words(), all);
}
