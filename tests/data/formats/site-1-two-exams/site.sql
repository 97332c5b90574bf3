BEGIN TRANSACTION;
CREATE TABLE alembic_version (
	version_num VARCHAR(32) NOT NULL, 
	CONSTRAINT alembic_version_pkc PRIMARY KEY (version_num)
);
INSERT INTO "alembic_version" VALUES('0001');
CREATE TABLE answers (
	candidate INTEGER NOT NULL, 
	label TEXT NOT NULL, 
	text TEXT NOT NULL, 
	revision BIGINT NOT NULL, 
	doubt TEXT NOT NULL, 
	rival TEXT NOT NULL, 
	picture TEXT, 
	keyed_by TEXT NOT NULL, 
	PRIMARY KEY (candidate, label), 
	FOREIGN KEY(candidate) REFERENCES candidates (id), 
	FOREIGN KEY(picture) REFERENCES pictures (digest)
);
INSERT INTO "answers" VALUES(1,'1c','A',1,'','',NULL,'');
INSERT INTO "answers" VALUES(1,'1d','Air films.',1,'','',NULL,'');
INSERT INTO "answers" VALUES(2,'1c','A',1,'','','6ffd01fe39da84ba12f15ab7cb1fb0ae5303ad3d13d6b86eba29c4ff6f3267ad','');
INSERT INTO "answers" VALUES(7,'1c','B',1,'','',NULL,'Tam');
INSERT INTO "answers" VALUES(5,'1d','Half a sen',1,'','',NULL,'');
CREATE TABLE candidates (
	id INTEGER NOT NULL, 
	exam INTEGER NOT NULL, 
	student TEXT NOT NULL, 
	name TEXT NOT NULL, 
	paper TEXT NOT NULL, 
	code_hash TEXT, 
	extra_minutes DOUBLE NOT NULL, 
	until DOUBLE, 
	started_at DOUBLE, 
	submitted_at DOUBLE, 
	on_paper BOOLEAN NOT NULL, 
	PRIMARY KEY (id), 
	UNIQUE (exam, student), 
	FOREIGN KEY(exam) REFERENCES exams (id), 
	UNIQUE (code_hash)
);
INSERT INTO "candidates" VALUES(1,1,'s1','Made-up One','s1','463f6cad21948716529231a7f67b769ce9c223ddf6ec2a0e3c4f913440228b61',0.0,1900000320.0,1900000020.0,1900000020.0,0);
INSERT INTO "candidates" VALUES(2,1,'s2','Made-up Two','s2','a42d6a8b927acdfb1db03bd2681be1fadb7e1c58c8313b6882e5036b32f402bf',0.0,NULL,NULL,NULL,1);
INSERT INTO "candidates" VALUES(3,1,'s3','Made-up Three','s3','9e3d7be4c7d396541fd69ba85740d805a3fa8f455e199ad7760c699f7ee331f6',0.0,NULL,NULL,NULL,0);
INSERT INTO "candidates" VALUES(4,2,'s1','Made-up One','s1','357ef1ff080c390dc062b3864b99ebe22a7ebb1359599f7cfcaea0f95827c370',5.0,NULL,NULL,NULL,0);
INSERT INTO "candidates" VALUES(5,2,'s2','Made-up Two','s2','6c3d149c52fd87e8f12e6f9ae687206958dee2c05935a7e80bedadf7403e0120',5.0,NULL,1900000320.0,NULL,0);
INSERT INTO "candidates" VALUES(6,2,'s3','Made-up Three','s3','48d406805ddefeb2dff4393eb4c1d91ad96bcae820c6c6031248973e76dbb085',5.0,NULL,NULL,NULL,0);
INSERT INTO "candidates" VALUES(7,1,'x9','Made-up Walk-in','spare-1',NULL,0.0,NULL,NULL,NULL,1);
CREATE TABLE decisions (
	candidate INTEGER NOT NULL, 
	question TEXT NOT NULL, 
	part TEXT NOT NULL, 
	sequence INTEGER NOT NULL, 
	answer TEXT NOT NULL, 
	points DOUBLE, 
	read_as TEXT, 
	made_by TEXT NOT NULL, 
	made_when TEXT NOT NULL, 
	why TEXT NOT NULL, 
	amendments INTEGER, 
	PRIMARY KEY (candidate, question, part, sequence), 
	FOREIGN KEY(candidate) REFERENCES candidates (id)
);
INSERT INTO "decisions" VALUES(1,'pane','why',1,'Air films.',1.5,NULL,'Tam','2026-12-25 15:58:18 UTC','Name both.',0);
CREATE TABLE exams (
	id INTEGER NOT NULL, 
	fingerprint TEXT NOT NULL, 
	opens_at DOUBLE, 
	closes_at DOUBLE, 
	minutes DOUBLE, 
	released_at DOUBLE, 
	PRIMARY KEY (id), 
	UNIQUE (fingerprint)
);
INSERT INTO "exams" VALUES(1,'f5bbe3f718cf8de1607748054fa33d6fbfecd5cc2972ae3cded986f7e39e0746 1',1900000020.0,1900000320.0,60.0,1900000320.0);
INSERT INTO "exams" VALUES(2,'548e41794b02ff1b6aa448f5d085b7ab3c4577ef28d8ec007d4ee57506f777d2 1',1900000320.0,NULL,60.0,NULL);
CREATE TABLE pictures (
	digest TEXT NOT NULL, 
	media_type TEXT NOT NULL, 
	content BLOB NOT NULL, 
	PRIMARY KEY (digest)
);
INSERT INTO "pictures" VALUES('6ffd01fe39da84ba12f15ab7cb1fb0ae5303ad3d13d6b86eba29c4ff6f3267ad','image/png',X'89504E470D0A1A0A0000000D49484452000000060000000208000000005E36F2820000001649444154789C638C626060606060626060606060000004BC005E39F980590000000049454E44AE426082');
CREATE TABLE practice_attempts (
	learner TEXT NOT NULL, 
	question TEXT NOT NULL, 
	token TEXT NOT NULL, 
	answers JSON NOT NULL, 
	hints JSON NOT NULL, 
	saw_solution BOOLEAN NOT NULL, 
	score DOUBLE NOT NULL, 
	updated_at DOUBLE NOT NULL, 
	PRIMARY KEY (learner, question, token)
);
INSERT INTO "practice_attempts" VALUES('5d5ebca6e3f22f7b77fd6b2ec84f2978f10b7bde41ab688eacb6c22288ed39c4','pane','dfa9f61e2e4b643e','{"resistance": "", "loss": "", "direction": "A", "why": ""}','{"resistance": 0, "loss": 0, "direction": 0, "why": 0}',0,0.25,1900000320.0);
CREATE TABLE secrets (
	name TEXT NOT NULL, 
	value TEXT NOT NULL, 
	PRIMARY KEY (name)
);
INSERT INTO "secrets" VALUES('practice','vS4Cg8ZhLN6AVeeo5f1XV3L7yj2JS99d7S1lkFdi-qY');
CREATE TABLE sessions (
	token_hash TEXT NOT NULL, 
	candidate INTEGER, 
	member INTEGER, 
	expires_at DOUBLE NOT NULL, 
	PRIMARY KEY (token_hash), 
	FOREIGN KEY(candidate) REFERENCES candidates (id), 
	FOREIGN KEY(member) REFERENCES staff (id)
);
INSERT INTO "sessions" VALUES('50d1c354a147e2664241536c7fa522deca7b0ed31869571a305a49ec20f607e6',NULL,1,1900043220.0);
INSERT INTO "sessions" VALUES('cab27680160328c83bfe23726024894425fb933fdcff2b338d196d759a38bbfa',NULL,2,1900043220.0);
INSERT INTO "sessions" VALUES('66f0c311ed43ea067d6054be9382c3b822d37617cbdc8f6bedffca8b37cba658',1,NULL,1900172820.0);
INSERT INTO "sessions" VALUES('3fef2ec37d345a623647e8d0d3bc02fd5ed51ef11059adc8953ad1aff2b0416c',5,NULL,1900173120.0);
CREATE TABLE staff (
	id INTEGER NOT NULL, 
	login TEXT NOT NULL, 
	name TEXT NOT NULL, 
	is_instructor BOOLEAN NOT NULL, 
	password_hash TEXT, 
	invitation_hash TEXT, 
	invited_at DOUBLE, 
	PRIMARY KEY (id), 
	UNIQUE (login), 
	UNIQUE (invitation_hash)
);
INSERT INTO "staff" VALUES(1,'instructor','instructor',1,'scrypt$16$1$1$b22d6d345b4ddd491ae4e3702c2b2b07$f2323d3c75c1c15a9d8fdef437213e7fc1ec584365ad25df19ed5600efa337526c7157d1a8813df8a46dbb3c3c561589a41f7b8607fddb27291e6e6aeed1a7e3',NULL,1900000020.0);
INSERT INTO "staff" VALUES(2,'tam','Tam',0,'scrypt$16$1$1$00004a5d1ceede01d79992d069360d9a$2be708fc7d539224a81b13e541a4261a3fe6d9928e2171b3e370ef42f9113d84aedb5e28cfed4d3ae219ad3854635ae2b2b5ad789221d46c1800370747382d37',NULL,1900000020.0);
INSERT INTO "staff" VALUES(3,'uma','Uma',1,NULL,'c2dfd068f81dedaccd022a65222f3bf9abfa9ca261ee2625d807ac8512c1dac7',1900000020.0);
CREATE TABLE tallies (
	bucket TEXT NOT NULL, 
	count INTEGER NOT NULL, 
	expires_at DOUBLE NOT NULL, 
	PRIMARY KEY (bucket)
);
INSERT INTO "tallies" VALUES('practice 192.0.2.1',1,1900000920.0);
CREATE INDEX ix_sessions_expires_at ON sessions (expires_at);
CREATE INDEX ix_sessions_candidate ON sessions (candidate);
CREATE INDEX ix_tallies_expires_at ON tallies (expires_at);
CREATE INDEX ix_practice_attempts_updated_at ON practice_attempts (updated_at);
COMMIT;
