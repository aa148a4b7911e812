//! The keywords that open and close constructs.

use super::Compiled;
use crate::lexer::Token;

pub(super) fn is_opener(keyword: &str) -> bool {
    matches!(
        keyword,
        "IF" | "IFNOT" | "WHILE" | "WHILENOT" | "REPEAT" | "SWITCH"
    )
}

pub(super) fn is_closer(keyword: &str) -> bool {
    matches!(
        keyword,
        "ELSE" | "ENDIF" | "ENDWHILE" | "ENDREPEAT" | "CASE" | "DEFAULT" | "ENDSWITCH" | "ENDDUMP"
    )
}

/// Fails for a keyword that cannot start a statement of its own.
pub(super) fn check_not_misplaced(token: &Token, keyword: &str) -> Compiled {
    match keyword {
        "AND" | "OR" => Err(token.error("AND and OR must follow an IF or a WHILE")),
        _ if is_closer(keyword) => {
            Err(token.error(format!("this {keyword} has nothing to belong to")))
        }
        _ => Ok(()),
    }
}
