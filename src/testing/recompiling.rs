//! What a save compiles again.

use std::sync::Arc;

use super::run;
use crate::compiler::native::Cache;
use crate::project::Project;

const GAME: &str = "
    int sum(int n) { return n < 2 ? n : sum(n - 1) + sum(n - 2); }
    int halvings(int n) { return n < 2 ? 0 : 1 + halvings(n / 2) * halvings(n / 3); }
    int seed = 10;
    object main { event create { std::print::i(sum(seed)); std::print::i(halvings(seed) + 100); } }";

#[test]
fn only_the_function_that_changed_gets_new_machine_code() {
    run::with_game(GAME, |project| {
        let cache = Arc::<Cache>::default();
        let project = Project { cache: Some(cache.clone()), ..project };
        let play = |text: &str| {
            std::fs::write(&project.main, text).unwrap();
            (run::run(project.clone(), 1, |_| ()).0, cache.made_and_used())
        };
        let (printed, (made, used)) = play(GAME);
        assert_eq!((&*printed, made), ("55\n102\n", used));
        assert_eq!(play(&format!("// Moved down.\n{GAME}")), (printed, (0, used)));
        assert_eq!(play(&GAME.replace("+ 100", "+ 200")), ("55\n202\n".to_owned(), (1, used)));
    });
}
