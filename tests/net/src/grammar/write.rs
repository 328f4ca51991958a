//! Writes a grammar as a `.grammar` file, whose Rust calls on the [`probe`](crate::probe).

use super::*;
use crate::reference::{hint_text, rule_name};
use std::collections::BTreeSet;

/// What stands between two of these lines goes into a file of its own, which is included there.
pub const CUT: &str = "// ---- cut\n";

pub struct Written {
    pub text: String,
    /// In order of first appearance.
    pub terminals: Vec<TerminalId>,
}

pub fn write(grammar: &Grammar, conflicts: ConflictCounts) -> Written {
    let written = Written { text: String::new(), terminals: Vec::new() };
    let mut writer = Writer { grammar, written };
    writer.options(conflicts);
    writer.scanner();
    let mut sections =
        [Writer::tokens, Writer::contextual, Writer::levels, Writer::fallbacks, Writer::rules];
    if grammar.options.rules_come_first {
        sections.reverse();
    }
    for section in sections {
        writer.cut();
        section(&mut writer);
        writer.cut();
    }
    writer.written
}

struct Writer<'a> {
    grammar: &'a Grammar,
    written: Written,
}

impl Writer<'_> {
    fn line(&mut self, line: &str) {
        self.written.text += line;
        self.written.text += "\n";
    }

    fn cut(&mut self) {
        if self.grammar.options.is_in_pieces {
            self.written.text += CUT;
        }
    }

    /// Notes that the terminal appears here, and gives its name.
    fn mention(&mut self, terminal: TerminalId) -> String {
        if terminal != TerminalId::ERROR && !self.written.terminals.contains(&terminal) {
            self.written.terminals.push(terminal);
        }
        self.grammar.name(terminal)
    }

    fn options(&mut self, conflicts: ConflictCounts) {
        let ConflictCounts { shift_reduce, reduce_reduce } = conflicts;
        let options = &self.grammar.options;
        let algorithm = format!("%algorithm {:?};", options.algorithm).to_lowercase();
        let switched_off = format!("// Without: {:?}", options.switched_off);
        let generics = match options.generics {
            Some(Generics::WithWhereClause) => "%generics <'a, T> where T: probe::Tag + ?Sized;",
            Some(Generics::Bounded) | None => "%generics <'a, T: probe::Tag + ?Sized>;",
        };
        let lines = [
            (!options.switched_off.is_empty(), &*switched_off),
            (true, "use probe::{Borrowing, Node};"),
            (options.algorithm != Algorithm::default(), &algorithm),
            (options.is_glr, "%glr;"),
            (options.has_tree, "%tree;"),
            (options.is_in_pieces, "#[cfg(feature = \"off\")] %max_depth 1;"),
            (shift_reduce > 0, &format!("%expect {shift_reduce};")),
            (reduce_reduce > 0, &format!("%expect_rr {reduce_reduce};")),
            (
                options.max_depth.is_some(),
                &format!("%max_depth {};", options.max_depth.unwrap_or(0)),
            ),
            (options.max_work.is_some(), &format!("%max_work {};", options.max_work.unwrap_or(0))),
            (options.generics.is_some(), generics),
            (options.generics.is_some(), "%param tag: &'a T;"),
            (options.reads_bytes, "%bytes;"),
            (options.ignores_case, "%ignore_case;"),
            (options.actions_can_fail, "%error_type probe::Failure;"),
            (options.has_parameter, "%param calls: &mut usize;"),
            (options.repairs, "%recover;"),
            (options.reduces_on_error, "%on_error_reduce;"),
            (options.streams, "%streaming;"),
        ];
        for (is_wanted, line) in lines {
            if is_wanted {
                self.line(line);
            }
        }
    }

    fn scanner(&mut self) {
        let options = &self.grammar.options;
        let Some(ScannerOptions { habits, has_initial }) = &options.scanner else { return };
        let state = ScannerOptions::INITIAL_STATE;
        let calls = if options.has_parameter { " + *calls" } else { "" };
        let initial = format!(" = super::Scanner(probe::Scanner::starting_at({state}{calls}))");
        let initial = if *has_initial { &initial } else { "" };
        self.line(&format!("%scanner scanner: super::Scanner{initial}; // {habits:?}"));
        self.line("%lexer_error probe::Unreadable;");
    }

    fn tokens(&mut self) {
        let grammar = self.grammar;
        match grammar.input {
            Input::Text => self.modes(),
            Input::Outside => self.outside_tokens(),
            Input::Terminals => {}
        }
        for terminal in grammar.terminal_ids() {
            if grammar.input == Input::Terminals || grammar[terminal].is_from_scanner {
                let name = self.mention(terminal);
                self.line(&format!("%token {name};"));
            }
        }
        // The last first, so that each is named before it is declared.
        for (index, regex) in grammar.fragments.iter().enumerate().rev() {
            let name = fragment_name(index);
            if self.written.text.contains(&format!("(?&{name})")) {
                self.line(&format!("%fragment {name} = {};", Expression::regex(regex)));
            }
        }
    }

    fn contextual(&mut self) {
        let mut terminals = self.grammar.terminal_ids();
        terminals.retain(|&terminal| self.grammar[terminal].is_contextual);
        let names: Vec<String> = terminals.into_iter().map(|id| self.mention(id)).collect();
        if !names.is_empty() {
            self.line(&format!("%contextual {};", names.join(" ")));
        }
    }

    fn modes(&mut self) {
        let declared = self.grammar.patterns.iter().filter(|pattern| !pattern.is_implied);
        let modes: BTreeSet<ModeId> = declared.clone().map(|pattern| pattern.mode).collect();
        for mode in modes {
            let own = declared.clone().filter(|pattern| pattern.mode == mode);
            let lines: Vec<String> = own.map(|pattern| self.pattern(pattern)).collect();
            let mut head = mode_name(mode);
            if let Some(&parent) = self.grammar.parents.get(&mode) {
                head += &format!(": {}", mode_name(parent));
            }
            self.line(&match mode {
                ModeId::MAIN => lines.join("\n"),
                _ => format!("%mode {head} {{\n    {}\n}}", lines.join("\n    ")),
            });
        }
    }

    fn pattern(&mut self, pattern: &Pattern) -> String {
        let text = &pattern.expression;
        let mut line = match pattern.terminal {
            None => format!("%skip {text}"),
            Some(terminal) if self.grammar[terminal].is_named => {
                format!("%token {} = {text}", self.mention(terminal))
            }
            Some(terminal) => format!("%token {}", self.mention(terminal)),
        };
        if pattern.pops {
            line += " %pop";
        }
        if let Some(mode) = pattern.pushes {
            line += &format!(" %push {}", mode_name(mode));
        }
        if pattern.extends {
            line += " %extend probe::through_mark";
        }
        line + ";"
    }

    fn outside_tokens(&mut self) {
        self.line("%lexer_error probe::Unreadable;");
        self.line("%extern probe::Token<'input> {");
        for terminal in self.grammar.terminal_ids() {
            let Terminal { payload, is_guarded, binds_other_field, .. } = self.grammar[terminal];
            let mut entry = self.mention(terminal);
            if payload.is_some() {
                entry +=
                    &format!(": {}", self.grammar.type_text(&self.grammar.terminal_type(terminal)));
            }
            let number = terminal.0;
            let whole = if payload == Some(Payload::WholeToken) { "_ @ " } else { "" };
            let fields = match payload {
                None | Some(Payload::WholeToken) => "..",
                Some(Payload::Text) if binds_other_field => "text: _, node: _node",
                Some(Payload::Node) if binds_other_field => "text: _text, node: _",
                Some(Payload::Text) => "text: _, ..",
                Some(Payload::Node) => "node: _, ..",
                Some(Payload::TextAndNode) => "text: _, node: _",
            };
            let pattern = match is_guarded {
                true => format!("{{ kind, {fields} }} if probe::is(&kind, {number})"),
                false => format!("{{ kind: {number}, {fields} }}"),
            };
            self.line(&format!("    {entry} = {whole}probe::Token {pattern},"));
        }
        self.line("}");
    }

    fn levels(&mut self) {
        for level in &self.grammar.levels {
            let directive = match level.associativity {
                Associativity::Left => "%left",
                Associativity::Right => "%right",
                Associativity::Nonassociative => "%nonassoc",
                Associativity::Unspecified => "%precedence",
            };
            let members: Vec<_> = level.members.iter().map(|&member| self.ranked(member)).collect();
            self.line(&format!("{directive} {};", members.join(" ")));
        }
    }

    fn ranked(&mut self, ranked: Ranked) -> String {
        match ranked {
            Ranked::Terminal(terminal) => self.mention(terminal),
            Ranked::Marker(number) => format!("LEVEL{number}"),
        }
    }

    fn fallbacks(&mut self) {
        for fallback in &self.grammar.fallbacks {
            let target = self.mention(fallback.target);
            let keyword = self.mention(fallback.keyword);
            self.line(&format!("%fallback {target} {keyword};"));
        }
    }

    fn rules(&mut self) {
        for id in self.grammar.rule_ids() {
            let rule = &self.grammar[id];
            let rule_type = self.grammar.rule_type(id).expect("the grammar is well typed");
            let mut head = String::new();
            head += if rule.is_inline { "#[inline] " } else { "" };
            head += if rule.is_entry { "pub " } else { "" };
            let parameters: Vec<_> = (0..rule.parameter_count).map(Symbol::Parameter).collect();
            let is_in_pieces = self.grammar.options.is_in_pieces;
            let name = self.symbol(&Symbol::Rule(id, parameters)).replace("<false,", "<Off,");
            head += &name;
            if rule.is_named {
                head += &format!(" {:?}", rule_name(id));
            }
            if rule_type != Type::UNIT {
                head += &format!(": {}", self.grammar.type_text(&rule_type));
            }
            self.line(&format!("{head} {{"));
            let condition = match rule.parameter_count {
                0 => "cfg(any(feature = \"off\"))",
                _ => "when(all(Off))",
            };
            if is_in_pieces {
                self.line(&format!("    #[{condition}] %empty,"));
            }
            for index in 0..rule.alternatives.len() {
                let mut text = self.alternative(Place { rule: id, alternative: index }, &rule_type);
                if is_in_pieces && index % 2 == 1 {
                    self.line(&format!("}}\n{name} += {{"));
                    text = format!("#[{})] {text}", condition.replacen('(', "(not(", 1));
                }
                self.line(&format!("    {text},"));
            }
            self.line("}");
        }
    }

    fn alternative(&mut self, place: Place, rule_type: &Type) -> String {
        let alternative = &self.grammar[place];
        let mut words = Vec::new();
        for (index, item) in alternative.items.iter().enumerate() {
            let symbol = self.symbol(&item.symbol);
            let is_bound = alternative.action.is_some() && (item.gives_value || item.gives_span);
            words.extend(item.has_hint.then(|| format!("#[hint({:?})]", hint_text(place, index))));
            words.push(if is_bound { format!("v{index}:{symbol}") } else { symbol });
        }
        if words.is_empty() {
            words.push("%empty".to_owned());
        }
        if let Some(ranked) = alternative.precedence {
            words.push(format!("%prec {}", self.ranked(ranked)));
        }
        words.extend(alternative.dprec.map(|rank| format!("%dprec {rank}")));
        if let Some(action) = alternative.action {
            words.push(format!("=> {}", self.action(action, &alternative.items, rule_type)));
        }
        words.splice(..0, alternative.node_name().map(|name| format!("#[node({name})]")));
        words.join(" ")
    }

    fn action(&self, action: Action, items: &[Item], rule_type: &Type) -> String {
        let mut values = Vec::new();
        let mut spans = Vec::from_iter(action.takes_span.then(|| "span!()".to_owned()));
        for (index, item) in items.iter().enumerate() {
            values.extend(item.gives_value.then(|| format!("&v{index}")));
            spans.extend(item.gives_span.then(|| format!("span!(v{index})")));
        }
        let arguments =
            format!("{}, &[{}], &[{}]", action.number, values.join(", "), spans.join(", "));
        let mut node = format!("probe::act({arguments})");
        if action.can_fail && self.grammar.options.actions_can_fail {
            node += ".checked()?";
        }
        let value = match rule_type {
            Type::Node => node,
            Type::BoxedNode if self.grammar.options.generics.is_some() => {
                format!("probe::Tagged::new(tag, {node})")
            }
            Type::BoxedNode => format!("Box::new({node})"),
            Type::Borrowing => format!("Borrowing::new({node})"),
            Type::Checksum => format!("{node}.checksum()"),
            _ => format!("drop({node})"),
        };
        let mut statements = self.statements(action, items);
        if statements.is_empty() {
            return value;
        }
        statements.push(value);
        format!("{{ {} }}", statements.join("; "))
    }

    /// What an action does before it makes its value.
    fn statements(&self, action: Action, items: &[Item]) -> Vec<String> {
        let options = &self.grammar.options;
        let mut statements =
            Vec::from_iter(options.has_parameter.then(|| "*calls += 1".to_owned()));
        if action.steers && options.scanner.is_some() {
            statements.push(format!("probe::report_step(&scanner.0.steer({}))", action.number));
        }
        for (index, item) in items.iter().enumerate() {
            if let Symbol::Parameter(parameter) = item.symbol
                && action.names_parameters
                && item.gives_value
                && options.generics.is_none()
            {
                statements.push(format!("let _: &P{parameter} = &v{index}"));
            }
        }
        statements
    }

    fn symbols(&mut self, symbols: &[Symbol], separator: &str) -> String {
        symbols.iter().map(|symbol| self.symbol(symbol)).collect::<Vec<_>>().join(separator)
    }

    fn symbol(&mut self, symbol: &Symbol) -> String {
        match symbol {
            Symbol::Named(terminal) => self.mention(*terminal),
            Symbol::Quoted(terminal) => {
                self.mention(*terminal);
                self.grammar.quoted(*terminal)
            }
            Symbol::Parameter(index) => format!("P{index}"),
            Symbol::Rule(rule, arguments) if arguments.is_empty() => rule.name(),
            Symbol::Rule(rule, arguments) => {
                let flag = if self.grammar.options.is_in_pieces { "false, " } else { "" };
                format!("{}<{flag}{}>", rule.name(), self.symbols(arguments, ", "))
            }
            Symbol::Group(sequences) => {
                let texts = sequences.iter().map(|sequence| match sequence[..] {
                    [] => "%empty".to_owned(),
                    _ => self.symbols(sequence, " "),
                });
                format!("({})", texts.collect::<Vec<_>>().join(" | "))
            }
            Symbol::Repeated(repetition, item) => {
                let mark = match repetition {
                    Repetition::Optional => '?',
                    Repetition::ZeroOrMore => '*',
                    Repetition::OneOrMore => '+',
                };
                format!("{}{mark}", self.symbol(item))
            }
            Symbol::Separated(separation, item, separator) => {
                let name = match separation {
                    Separation::ZeroOrMore => "Sep",
                    Separation::OneOrMore => "Sep1",
                    Separation::Trailing => "SepTrail",
                };
                format!("{name}<{}, {}>", self.symbol(item), self.symbol(separator))
            }
        }
    }
}

fn mode_name(mode: ModeId) -> String {
    if mode == ModeId::MAIN { "main".to_owned() } else { format!("M{}", mode.0) }
}
